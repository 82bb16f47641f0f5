"""`sixway.study.tuning`, under the name that release 0.1.0 documents."""

import sys

from sixway.study.tuning.__main__ import main
from sixway.study.tuning.search import climb

__all__ = ["climb", "main"]

if __name__ == "__main__":
    main(" ".join(sys.argv[1:]))
