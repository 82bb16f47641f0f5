"""The `sixway` command as a process of its own, and `python -m sixway`."""

import os
import sys

from sixway.base.errors import INTERRUPTED
from sixway.base.process import collect_seldom


def run() -> None:
    """Run the command, without the work that only a long-lived process gains from."""
    collect_seldom()
    # No matrix here is large enough to share out, and idle BLAS threads spin while they wait.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        from sixway.cli import main

        main()
    except (KeyboardInterrupt, SystemExit) as ending:
        if getattr(ending, "code", INTERRUPTED) != INTERRUPTED or sys.argv[0] == "snakemake":
            raise  # the workflow has said so itself, and has things to note as it ends
        # Drafts are cleared away by now. Python would wait for threads that are inside a kernel.
        print("Interrupted.", file=sys.stderr, flush=True)
        os._exit(INTERRUPTED)


if __name__ == "__main__":
    run()
