"""`python -m bpsl` is the `bpsl` command."""

import sys

from bpsl.cli import main

if __name__ == "__main__":
    sys.exit(main())
