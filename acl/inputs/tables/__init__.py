"""Tables as analysts save them, from CSV, TSV or Excel."""
