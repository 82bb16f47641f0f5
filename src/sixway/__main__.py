"""`python -m sixway` is the `sixway` command."""

from sixway.cli import main

main()
