"""`python -m refdec`."""

import sys

from refdec.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
