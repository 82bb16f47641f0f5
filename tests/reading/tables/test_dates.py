import datetime

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sixway.reading.tables.dates import read_moments

MIDNIGHT = 1_741_046_400  # before 4 March 2025


def readings(*cells, **options):
    return {k: v.tolist() for k, v in read_moments(cells, **options).readings.items()}


@pytest.mark.parametrize(
    ("seconds", "spellings"),
    [
        (
            0,
            "2025-03-04|2025/3/4|4.3.2025|04.03.25|20250304|2025年3月4日|04-Mar-2025|4-MAR-25|45720",
        ),
        (0, "March 4th, 2025|Tue, 4 Mar 2025|4. März 2025|mardi 4 mars 2025|4 de marzo de 2025"),
        (0, "4 марта 2025 г.|4 marca 2025|4 mrt 2025|2025-03-04 12:00 AM|2025-03-04T01:00+01:00"),
        (50_700, "2025-03-04 14:05|2025-03-04T14:05:00Z|4.3.2025 2:05 p.m.|2025/3/4 下午2:05:00"),
        (50_700, "20250304140500|20250304T1405|4 mars 2025 14h05|1741097100|1741097100000"),
        (50_706.5, "2025-03-04 14:05:06.500|2025-03-04 09:05:06,5 -0500"),
        (43_200, "2025-03-04 12:00 PM|45720.5"),
    ],
)
def test_a_date_with_one_reading_needs_no_option(seconds, spellings):
    for text in spellings.split("|"):
        assert list(readings(text, days=True).values()) == [[MIDNIGHT + seconds]], text


@pytest.mark.parametrize(
    "text", ["", "soon", "2025-02-30", "2025-03-04 25:00", "4.3.", "1.2.3.4", "9999-12-31"]
)
def test_what_is_no_date_gives_nan(text):
    [[first, second]] = readings("2025-03-04", text).values()
    assert first == MIDNIGHT
    assert np.isnan(second)


def test_one_date_settles_the_order_of_its_column():
    assert list(readings("04/03/2025", "05/03/2025")) == ["dmy", "mdy"]
    assert readings("04/03/2025", "13/03/2025")["dmy"][0] == MIDNIGHT
    assert list(readings("03/04/25", "03/13/25")) == ["mdy"]
    assert list(readings("13/03/25", "14/03/25")) == ["dmy"]
    assert list(readings("25/03/04", "25/03/05")) == ["dmy", "ymd"]


def test_numbers_and_times_of_day_are_seconds():
    assert readings("0", "45720.5") == {"": [0, 45720.5]}
    assert readings("0:01", "14:05:06") == {"": [60, 50_706]}


FORMS = {
    "%d/%m/%Y %H:%M:%S": "dmy",
    "%m/%d/%y %I:%M:%S %p": "mdy",
    "%y-%m-%d %H:%M:%S": "ymd",
    "%A, %B %d, %Y %H:%M:%S": "mdy",
}


@given(
    st.lists(st.integers(0, 3_000_000_000), min_size=1, max_size=4), st.sampled_from(list(FORMS))
)
def test_what_strftime_writes_reads_back(seconds, form):
    cells = [datetime.datetime.fromtimestamp(s, datetime.UTC).strftime(form) for s in seconds]
    assert list(readings(*cells, order=FORMS[form]).values()) == [seconds]


@pytest.mark.parametrize("form", ["%Y-%m-%dT%H:%M:%S", "%m/%d/%Y %I:%M:%S %p", "%d.%m.%y %H:%M"])
def test_a_long_column_is_read_as_a_short_one_is(form):
    seconds = 1_741_089_600 + 3660 * np.arange(1500)
    cells = pd.to_datetime(seconds, unit="s").strftime(form).tolist()
    for column in (cells, [*cells, "soon"]):
        [read] = read_moments(column).readings.values()
        assert read[:1500].tolist() == seconds.tolist()
