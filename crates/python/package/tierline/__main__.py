"""`python -m tierline` is the `tierline` command."""

import sys

from ._command import main

sys.exit(main())
