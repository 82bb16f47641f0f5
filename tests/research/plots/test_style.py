import matplotlib as mpl
import pytest
from PIL import Image

from sixway.base.errors import InputError
from sixway.model.rack import Rack
from sixway.research.plots.speed import speed_profiles
from sixway.research.plots.style import journal_style, new_figure, save_figure


def saved(folder):
    paths = [folder / "figure.png", folder / "figure.pdf"]
    save_figure(speed_profiles(Rack()), *paths)
    return [path.read_bytes() for path in paths]


def test_the_bytes_depend_on_neither_the_date_nor_the_users_settings(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    png, pdf = saved(tmp_path / "first")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000000")
    with mpl.rc_context({"font.family": "serif", "axes.grid": True, "savefig.bbox": "tight"}):
        assert saved(tmp_path / "second") == [png, pdf]
        assert (mpl.rcParams["axes.grid"], mpl.rcParams["font.family"]) == (True, ["serif"])
    assert b"/Type3" not in pdf
    with Image.open(tmp_path / "first" / "figure.png") as picture:
        assert (picture.format, picture.width) == ("PNG", 7 * 250)
        assert picture.convert("RGB").getpixel((0, 0)) == (255, 255, 255)


def test_no_file_changes_unless_all_can_be_written(tmp_path):
    (tmp_path / "figure.png").write_text("old")
    with (
        journal_style(),
        pytest.raises(InputError, match=r"figure\.gif: .* \.png, \.pdf, \.svg, \.eps or \.tiff"),
    ):
        save_figure(new_figure(1, 1), tmp_path / "figure.png", tmp_path / "figure.gif")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"figure.png": "old"}
