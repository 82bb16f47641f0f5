import re

import pytest
import yaml

from sixway.base.errors import InputError
from sixway.base.validation import Settings
from sixway.research.pipeline.study import Study
from sixway.research.study.settings import PAPER, PAPERS_ALGORITHMS, Scenario
from tests.checkout import ROOT

CONFIG = ROOT / "config"
RELEASED = "tests/release/stored/0.1.0/config.yaml"


def shipped(*names):
    config = {}
    for name in names:
        config |= yaml.safe_load((CONFIG / name).read_bytes())
    return config


def with_scenario(overrides, **config):
    return Study.of(config | {"scenarios": {"mine": overrides}})


def keys_of(settings):
    for key, value in settings:
        yield key
        if isinstance(value, Settings):
            yield from keys_of(value)


def test_the_shipped_config_spells_out_the_defaults():
    assert Study.of(shipped("config.yaml")) == Study.of({})


def test_every_shipped_scenario_changes_some_run():
    study = Study.of(shipped("config.yaml", "scenarios.yaml"))
    others = study.scenarios.keys() - {PAPER}
    own = {name for name in others for one in PAPERS_ALGORITHMS if study.owner(name, one) == name}
    assert own == others != set()


def test_the_textbook_scenario_has_the_parameters_of_the_first_release():
    released = Study.of(yaml.safe_load((CONFIG.parent / RELEASED).read_bytes())).scenarios[PAPER]
    textbook = Study.of(shipped("config.yaml", "scenarios.yaml")).scenarios["textbook-parameters"]
    for algorithm in PAPERS_ALGORITHMS:
        assert textbook.settings_of(algorithm) == released.settings_of(algorithm)


BASED = {
    "set": {"kind": "parameters", "description": "A set", "de": {"cr_max": 0.5}},
    "mine": {"kind": "ablation", "base": "set", "de": {"opposed_share": 0}},
}


def test_a_scenario_overrides_its_base():
    mine = Study.of({"seeds": 7, "scenarios": BASED}).scenarios["mine"]
    assert (mine.seeds, mine.de.cr_max, mine.de.opposed_share, mine.description) == (7, 0.5, 0, "")


def test_dropping_a_scenario_drops_those_that_are_based_on_it():
    assert list(Study.of({"scenarios": BASED | {"set": None}}).scenarios) == [PAPER]


def test_the_readme_describes_every_key():
    documented = set(re.findall(r"\w+", " ".join(re.findall("`(.+?)`", read_me()))))
    assert {*keys_of(Scenario()), *shipped("config.yaml")} - documented == set()


def test_the_readmes_examples_are_valid():
    examples = re.findall(r"```yaml\n(.*?)```", read_me(), re.DOTALL)
    studies = [Study.of(yaml.safe_load(example)) for example in examples]
    assert studies[0].scenarios["my-warehouse"].files == ["data/goods.csv", "data/rack.yaml"]


def read_me():
    pages = (CONFIG / "README.md", CONFIG.parent / "docs/rack-keys.md")
    return "".join(page.read_text(encoding="utf-8") for page in pages)


def test_a_scenario_overrides_single_keys_and_inherits_the_rest():
    mine = with_scenario({"rack": {"cell": {"width": 2}}}, rack={"levels": 3}).scenarios["mine"]
    assert (mine.rack.levels, mine.rack.cell.width, mine.rack.cell.height) == (3, 2, 0.6)


def test_a_scenario_overrides_single_keys_of_a_rack_file(tmp_path):
    (path := tmp_path / "rack.yaml").write_text("levels: 3\nrows: 5\n")
    rack = with_scenario({"rack": {"rows": 9}}, rack=str(path)).scenarios["mine"].rack
    assert (rack.levels, rack.rows) == (3, 9)


@pytest.mark.parametrize(("overrides", "file"), [({"goods": {"seed": 2}}, None), ({}, "goods.csv")])
def test_a_scenario_keeps_the_goods_file_unless_it_says_how_to_draw_goods(overrides, file):
    assert (
        with_scenario(overrides, goods={"file": "goods.csv"}).scenarios["mine"].goods.file == file
    )


def test_a_scenario_does_not_inherit_a_kind_or_a_description():
    mine = with_scenario({"seeds": 2}, kind="goods", description="The base").scenarios["mine"]
    assert (mine.kind, mine.description) == ("own", "")


@pytest.mark.parametrize(
    ("overrides", "rerun"),
    [
        ({"de": {"fixed_f": 0.5}}, {"de-nsga3"}),
        ({"ga": {"tournament": 2}}, {"ga-f1", "ga-f2", "ga-f3", "ga-f4"}),
        ({"gap": 0.1}, {"certified"}),
        ({"budget": {"generations": 5}}, {*PAPERS_ALGORITHMS, "pymoo-nsga3"}),
        ({"goods": {"seed": 1}}, {*PAPERS_ALGORITHMS, "pymoo-nsga3", "certified"}),
        ({"description": "The same"}, set()),
    ],
)
def test_a_scenario_runs_only_the_algorithms_that_it_changes(overrides, rerun):
    study, algorithms = with_scenario(overrides), [*PAPERS_ALGORITHMS, "pymoo-nsga3", "certified"]
    assert {name for name in algorithms if study.owner("mine", name) == "mine"} == rerun


@pytest.mark.parametrize(
    ("seeds", "own", "expected"), [(30, {}, 10), (4, {}, 4), (30, {"seeds": 20}, 20)]
)
def test_other_goods_get_fewer_seeds_unless_they_name_their_own(seeds, own, expected):
    assert with_scenario({"kind": "goods"} | own, seeds=seeds).scenarios["mine"].seeds == expected


@pytest.mark.parametrize("scenarios", [None, {"mine": None}])
def test_null_drops_scenarios(scenarios):
    assert list(Study.of({"scenarios": scenarios}).scenarios) == [PAPER]


def test_numbers_from_the_command_line_arrive_as_text_and_are_converted():
    study = Study.of({"budget": {"generations": "7"}, "scenarios": {"mine": {"seeds": "3"}}})
    assert (study.scenarios["mine"].budget.generations, study.scenarios["mine"].seeds) == (7, 3)


def test_a_scenario_that_does_not_fit_the_users_rack_is_refused_only_when_it_is_asked_for():
    scenarios = {"wide": {"rack": {"aisle_columns": [1, 21]}}, "wider": {"base": "wide"}}
    study = Study.of({"rack": {"columns": 9, "aisle_columns": [1]}, "scenarios": scenarios})
    assert study[PAPER].rack.columns == 9
    for name in scenarios:
        with pytest.raises(InputError, match=f"scenario wide: .*holds 21.*{{{name}: null}}"):
            study[name]


def test_a_scenario_named_by_a_number_is_told_to_quote_it():
    with pytest.raises(InputError, match=r"2025.*quotes"):
        Study.of({"scenarios": {2025: {}}})


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"seed": 3}, "unknown key 'seed' (did you mean 'seeds'?)"),
        ({"seeds": 0}, "seeds: input should be greater than or equal to 1"),
        ({"goods": {"weight": [5, 1]}}, "a range gives its lower end first"),
        ({"weights": [1, 1, 1]}, "weights"),
        ({"weights": [0, 0, 0, 0]}, "weights: all are 0"),
        ({"scenarios": {"mine": {"weights": [0, 0, 0, 0]}}}, "mine: weights: all are 0"),
        ({"scenarios": {"mine": {"de": {"fixedf": 1}}}}, "scenario mine: de: unknown key 'fixedf'"),
        ({"scenarios": {"mine": {"batch_size": 1}}}, "scenario mine: unknown key 'batch_size'"),
        ({"scenarios": {"mine": {"kind": "other"}}}, "scenario mine: kind"),
        (
            {"scenarios": {"mine": {"kind": "ablation", "goods": {}}}},
            "only de and seeds, not goods",
        ),
        ({"de": {"f_max": 0.001}}, "f_max, but they are 0.0044 and 0.001: state both"),
        ({"sensitivity": {"f_max": []}}, "sensitivity.f_max"),
        (
            {"scenarios": {"mine": {"base": "later"}, "later": {}}},
            "no scenario 'later' comes before",
        ),
        ({"scenarios": {"mine": {"base": ["a"]}}}, "no scenario ['a'] comes before"),
        ({"scenarios": BASED | {"set": {}}}, "must be of the kind parameters"),
        (
            {"scenarios": {"mine": {"kind": "parameters", "rack": {}}}},
            "only de and seeds, not rack",
        ),
        ({"scenarios": {"paper": {}}}, "'paper' is taken"),
        ({"scenarios": {"mine": {}, "Mine": {}}}, "'Mine' is taken"),
        ({"scenarios": {"../up": {}}}, "'../up' must be letters, digits, - and _"),
        (
            {"scenarios": {"mine": {"goods": {"file": "goods.csv", "count": 2}}}},
            "scenario mine: goods: count has no effect on a goods file",
        ),
    ],
)
def test_a_faulty_config_is_refused_with_the_place_and_the_cause(config, message):
    with pytest.raises(InputError, match=re.escape(message)):
        Study.of(config)


@pytest.mark.parametrize(
    ("de", "ends"),
    [({"f_min": "0.5"}, (0.5, 0.9)), ({"f_max": 0.8}, (0.4, 0.8)), ({"f_max": 0.1}, (0.0044, 0.1))],
)
def test_one_end_of_f_that_the_first_release_took_means_what_it_meant(de, ends):
    at_the_top = Study.of({"de": de}).scenarios["paper"].de
    in_a_scenario = Study.of({"scenarios": {"mine": {"de": de}}}).scenarios["mine"].de
    assert (
        (at_the_top.f_min, at_the_top.f_max) == (in_a_scenario.f_min, in_a_scenario.f_max) == ends
    )
