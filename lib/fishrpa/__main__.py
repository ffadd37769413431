"""`python -m fishrpa` is the `fishrpa` command."""

import sys

from fishrpa.cli import main

if __name__ == "__main__":
    sys.exit(main())
