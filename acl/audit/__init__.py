"""Reading a finished run back: verifying it, and explaining a stock."""
