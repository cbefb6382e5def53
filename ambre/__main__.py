"""`python -m ambre`."""

import sys

from ambre.cli import main

sys.exit(main())
