import numpy as np
import pytest

from sixway.model.goods import Goods, Stock
from sixway.model.rack import Rack
from sixway.solvers.certified.certificate import Certificate
from sixway.solvers.problem import ProblemData
from sixway.solvers.result import Result

# Two levels of this, seen from above. Each move of d m takes d + 1 s, and a level is 2 m high.
#
#   row 3   aisle  10  11  aisle          level 2 has the same numbers plus 12
#   row 2   aisle   6   7  aisle
#   row 1   lift  aisle aisle lift
#
# So the travel time is 7 s to slots 6 and 7, 8 s to 10 and 11, 9 s to 18 and 19, 10 s to 22 and 23.
DRIVE = {"speed": 1, "acceleration": 1}
SMALL_RACK = Rack(
    columns=4,
    rows=3,
    levels=2,
    aisle_columns=(1, 4),
    cell={"length": 1, "width": 1, "height": 2},
    shuttle=DRIVE,
    lift=DRIVE,
)
# The same times. Its lanes are 1: 6, 10; 2: 7, 11; 3: 18, 22; 4: 19, 23.
LANES = SMALL_RACK.model_copy(update={"lanes": "y"})


@pytest.fixture(scope="session")
def make_result():
    """Build a result from given plans, without a search. By default: two goods in SMALL_RACK."""

    def make(
        plans=((19, 6),),
        *,
        ids=("fast", "heavy"),
        weight=(10, 30),
        turnover=(3, 1),
        lots=None,
        stock=(),
        stock_ids=None,
        rack=SMALL_RACK,
        gap=None,
        chosen=1,
    ):
        goods = Goods(tuple(ids), np.array(weight, float), np.array(turnover, float), lots)
        slots, *figures = np.array(stock, float).reshape(-1, 3).T
        problem = ProblemData(goods, rack, Stock(slots.astype(np.int32), *figures, stock_ids))
        arguments = ("de-nsga3", 1, (1, 1, 1, 1), 0.1, problem, np.array(plans, np.int32))
        result = Result(*arguments, chosen=chosen)
        if gap is None:
            return result
        unused = np.zeros(0)
        certificate = Certificate(unused, unused, unused, result.score * (1 - gap))
        return Result(*arguments, certificate, chosen=chosen)

    return make


@pytest.fixture(scope="session")
def odd_ids():
    """Ids that a browser, plotly, jinja2 or a spreadsheet could take for something else."""
    return (
        "</script>",
        "<b>bold</b>",
        "<!--<script>",
        "a<br>b",
        "=1+1",
        "%{x}",
        "&amp;",
        "纸箱",
        "{{ 7 * 7 }}",
        "$x^2$",
        "#N/A",
        "007",
        '"it\'s" \\n',
    )
