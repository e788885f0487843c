"""`python -m vrsp_desktop` is `vrsp`."""

import sys

from vrsp_desktop.cli import main

if __name__ == "__main__":
    sys.exit(main())
