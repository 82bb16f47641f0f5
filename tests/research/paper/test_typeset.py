import re

from sixway.base.files.csv_output import write_csv
from sixway.research.analysis.run_table import runs_table
from sixway.research.paper.tables import table5
from sixway.research.paper.typeset import write_table5
from sixway.research.study.settings import PAPERS_ALGORITHMS
from tests.records import record


def typeset(folder, seeds, language="en", f4=4, config="seeds: 3"):
    (folder / "config.yaml").write_text(config)
    runs = runs_table(
        record(algorithm, seed, values=(seed, 20, 0.126, f4))
        for algorithm in PAPERS_ALGORITHMS
        for seed in seeds
    )
    write_csv(runs, folder / "runs.csv")
    write_csv(table5(runs), folder / "table5.csv")
    write_table5(folder, folder / "table.md", folder / "table.tex", language)
    return ((folder / name).read_text("utf-8") for name in ("table.md", "table.tex"))


def test_each_algorithm_has_our_row_above_the_published_one(tmp_path):
    markdown, latex = typeset(tmp_path, [1, 2, 3])
    rows = [line.split(" | ")[1:] for line in markdown.splitlines() if line.startswith("|")][2:]
    assert [row[0] for row in rows] == ["ours", "published"] * 5
    assert rows[0][1:] == ["2.00 ± 1.00", "20.00 ± 0.00", "0.13 ± 0.00", "4.00 ± 0.00 |"]
    assert "of 3 runs" in markdown
    assert r"ours & 2.00 $\pm$ 1.00 & 20.00" in latex
    assert latex.isascii()


def test_a_single_run_has_no_standard_deviation(tmp_path):
    markdown, latex = typeset(tmp_path, [1])
    assert "| ours | 1.00 | 20.00 | 0.13 | 4.00 |" in markdown
    assert "nan" not in markdown + latex


def test_the_header_has_the_units_of_the_reading(tmp_path):
    assert "| f1 (s) | f2 (kg·level) | f3 (goods) | f4 (s) |" in next(typeset(tmp_path, [1]))
    markdown = next(typeset(tmp_path, [1], config="reading: {level_load: time}"))
    assert "| f3 (s) |" in markdown
    assert "the levels' total travel times" in markdown


def test_an_f4_on_another_scale_is_explained_right_beneath_the_table(tmp_path):
    assert "another scale" not in next(typeset(tmp_path, [1]))
    markdown, latex = typeset(tmp_path, [1], f4=368)
    assert "0.00 |\n\nOur f4 is on another scale" in markdown
    assert latex.isascii()


def test_the_chinese_table_has_the_same_figures_and_no_english(tmp_path):
    english, chinese = (next(typeset(tmp_path, [1, 2], own, f4=368)) for own in ("en", "zh"))
    assert re.findall(r"\d+\.\d+", chinese) == re.findall(r"\d+\.\d+", english)
    assert set(re.findall("[A-Za-z]{2,}", chinese)) == {"DE", "NSGA", "III", "kg"}
