"""The `sixway` command as a process of its own, and `python -m sixway`."""

import gc
import os


def run() -> None:
    """Run the command, without the work that only a long-lived process gains from."""
    # Importing and compiling make millions of lasting objects, which each collection would visit.
    gc.set_threshold(500_000)
    # No matrix here is large enough to share out, and idle BLAS threads spin while they wait.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from sixway.cli import main

    try:
        main()
    finally:
        gc.freeze()  # so that shutting down does not visit them either


if __name__ == "__main__":
    run()
