"""Running the command in this process."""

import io
import sys
from contextlib import redirect_stderr, redirect_stdout
from unittest.mock import patch

import pytest

from sixway import cli


def run(*arguments):
    """The command's exit code, output and errors."""
    with (
        patch.object(sys, "argv", ["sixway", *map(str, arguments)]),
        redirect_stdout(io.StringIO()) as output,
        redirect_stderr(io.StringIO()) as errors,
        pytest.raises(SystemExit) as stop,
    ):
        cli.main()
    return stop.value.code, output.getvalue(), errors.getvalue()
