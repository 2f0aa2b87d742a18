import signal
import sys

from comparison.cli import main

# A batch system ends a job with SIGTERM, which should be as orderly as Ctrl-C.
signal.signal(signal.SIGTERM, signal.default_int_handler)
sys.exit(main())
