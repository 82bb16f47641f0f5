from sixway.model.goods import random_goods
from sixway.model.rack import Rack
from sixway.model.reading import Reading
from sixway.research.plots.chromosome import decoded_chromosome
from sixway.solvers.problem import ProblemData
from tests.research.plots.reading import painted, texts, written


def row(axes, number):
    return [text for (_, y), text in written(axes).items() if y == number]


def test_the_genes_decode_as_in_table_2(reference_problem, reference):
    printed = decoded_chromosome(reference_problem).axes[0]
    assert row(printed, 1) == list(reference["table_2"])
    assert row(printed, 2) == [str(tuple(place)) for place in reference["table_2"].values()]


def test_the_three_aisle_cells_are_named_and_moved_to_the_nearest_slots(reference_problem):
    figure = decoded_chromosome(reference_problem)
    printed, repaired, space = figure.axes
    assert [good for good, cell in enumerate(row(printed, 3), 1) if cell != "a slot"] == [3, 5, 7]
    moved = painted(figure, repaired)[0] == "Moved by the repair"
    # 1072 to 1093 are level 4's front aisle and the aisle cell after it; a tie goes to the higher.
    genes = [gene for gene, was_moved in zip(row(repaired, 1), moved, strict=True) if was_moved]
    assert genes == ["1071", "2102", "873"]
    assert texts(space)[-10:] == [str(good) for good in range(1, 11)]


def test_a_tie_goes_to_the_lower_slot_if_the_search_has_it_so(reference_problem):
    # 872 lies between two slots. Below 2101, in column 1, is the end of the row before.
    genes = row(decoded_chromosome(reference_problem, "lower").axes[1], 1)
    assert (genes[4], genes[6]) == ("2100", "871")


def test_nothing_moves_if_aisles_hold_goods(reference_goods):
    problem = ProblemData(reference_goods, reading=Reading(aisles_hold_goods=True))
    printed, repaired, _ = decoded_chromosome(problem).axes
    assert row(repaired, 1) == row(printed, 1)


def test_a_tiny_rack_takes_a_gene_for_each_slot():
    rack = Rack(columns=3, rows=2, levels=1, aisle_columns=(1,))
    printed, repaired, _ = decoded_chromosome(ProblemData(random_goods(1), rack)).axes
    assert row(printed, 3) == ["outside", "outside"]
    assert sorted(row(repaired, 1)) == ["5", "6"]
