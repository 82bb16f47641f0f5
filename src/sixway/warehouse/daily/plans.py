"""The table of plan.csv, for `put-away` and `retrieve` alike."""

from collections.abc import Sequence

import pandas as pd

from sixway.inventory.lots import Unit, as_stock
from sixway.model.layout import Layout
from sixway.model.rack import Rack
from sixway.reading.inputs.stock_output import unit_table


def plan_table(units: Sequence[Unit], rack: Rack) -> pd.DataFrame:
    """A row for each unit, as in a stock list, and the travel time of its slot."""
    stock = as_stock(units)
    travel = Layout.of(rack).travel_times()[stock.slots]
    return unit_table(stock, rack).assign(time=travel.round(6))
