"""Which empty cells of a ledger are filled from the line above, and which stay empty."""

import sixway
from sixway.reading.inputs.options import ReadOptions
from tests.reading.inputs.samples import save


def movements(folder, *lines, **options):
    orders = save(folder, "\n".join(lines))
    return sixway.inspect(orders=orders, options=ReadOptions(**options)).movements


def test_an_issue_does_not_get_the_lot_of_the_receipt_above_it(tmp_path):
    read = movements(
        tmp_path,
        "Date,Direction,Lot,Item,Quantity",
        "2026-05-04,in,L1,A,2",
        "2026-05-05,in,L2,B,2",
        "2026-05-06,out,,A,1",
        "2026-05-07,out,,B,1",
        lots="named",
    )
    assert read.lot.tolist() == ["L1", "L2", "", ""]


def test_a_receipt_does_not_get_the_source_of_the_issue_above_it(tmp_path):
    read = movements(
        tmp_path,
        "Date,From location,To location,Item,Quantity",
        "2026-05-04,Main,,A,1",
        "2026-05-05,,Main,A,5",
        "2026-05-06,,Main,B,4",
        "2026-05-07,Main,,B,2",
        site="Main",
    )
    assert read.units.tolist() == [-1, 5, 4, -2]


def test_documents_are_continued_beside_a_column_that_has_other_gaps(tmp_path):
    read = movements(
        tmp_path,
        "Remark,Date,Direction,Item,Quantity",
        "late,2026-05-04,in,A,6",
        "dented,,,B,4",
        ",2026-05-05,out,A,2",
        ",,,B,1",
    )
    assert read.units.tolist() == [6, 4, -2, -1]
    assert read.time.dt.day.tolist() == [4, 4, 5, 5]
