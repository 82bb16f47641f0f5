from pathlib import Path

from sixway.research.pipeline.set_aside import set_aside


def test_a_run_that_is_cut_short_and_repeated_keeps_each_version_once(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for text in ("one", "one", "two", "one"):
        Path("archive.zip").write_text(text)
        set_aside(["archive.zip", "reports/absent.md"])
    kept = {path.name: path.read_text() for path in Path("set-aside").iterdir()}
    assert kept == {"archive.1.zip": "one", "archive.2.zip": "two"}
