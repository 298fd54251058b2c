"""`python -m acl`, for when the `acl` command is not on the path."""

from acl.cli import main

if __name__ == "__main__":
    main()
