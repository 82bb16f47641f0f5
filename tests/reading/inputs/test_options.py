import pytest

from sixway.base.errors import InputError
from sixway.reading.inputs.options import ReadOptions


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"columns": {"wieght": "W"}}, "unknown role 'wieght'"),
        ({"columns": {"stock.direction": "Q"}}, "unknown role 'stock.direction'"),
        ({"encoding": "klingon"}, "unknown encoding"),
        ({"encoding": "hex"}, "unknown encoding"),
        ({"encoding": "idna"}, "unknown encoding"),
        ({"decimal": ";"}, "decimal"),
    ],
)
def test_a_mistaken_option_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        ReadOptions.parse(options, "options")


def test_roles_may_be_in_any_case():
    assert ReadOptions(columns={"Stock.Weight": " Gross "}).columns == {"stock.weight": "Gross"}
