"""What every stage shares: faults, input fields, distributions, random draws and units."""
