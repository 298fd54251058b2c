"""From the OFL to the ABC and ACL."""
