"""Figures, each with a caption and alt text that gives its takeaway."""
