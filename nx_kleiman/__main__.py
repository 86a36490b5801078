import sys

from nx_kleiman.cli import main

if __name__ == "__main__":
    sys.exit(main())
