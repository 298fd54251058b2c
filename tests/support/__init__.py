"""What the tests share: made-up stocks, published cases, and oracles that use no code from acl."""
