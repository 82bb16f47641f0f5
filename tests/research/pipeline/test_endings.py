"""Which of Snakemake's errors are held back. tests/workflow interrupts real runs."""

import logging
import signal
from subprocess import CalledProcessError

import pytest

from sixway.research.pipeline.endings import Watch


def error(text):
    return logging.makeLogRecord({"levelno": logging.ERROR, "msg": text})


@pytest.mark.parametrize(
    ("code", "is_ctrl_c"),
    [(-signal.SIGINT, True), (130, True), (1, False), (-signal.SIGTERM, False)],
)
def test_a_job_that_ctrl_c_reaches_before_snakemake_is_not_reported_as_an_error(code, is_ctrl_c):
    watch, cause = Watch(), CalledProcessError(code, "python")
    watch.filter(error(f'CalledProcessError in file "searches.smk", line 9:\n{cause}'))
    is_shown = watch.filter(error("Error in rule search"))
    ending = watch.ending and watch.ending.code
    assert (is_shown, ending) == ((False, 130) if is_ctrl_c else (True, None))
