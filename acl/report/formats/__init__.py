"""Each format lays out the same document."""
