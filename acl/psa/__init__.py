"""Productivity-susceptibility analysis: how vulnerable a stock is to overfishing."""
