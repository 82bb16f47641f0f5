"""The page in headless Chromium."""

import shutil

import pandas as pd
import pytest

from sixway.simulation.api import simulate
from tests.simulation.racks import drawn

playwright = pytest.importorskip("playwright.sync_api")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no Chromium on PATH")
FLAGS = ["--disable-background-networking", "--disable-component-update", "--no-first-run"]
ODD = "</script><b>bold</b>"


def test_the_page_draws_the_run_offline_and_keeps_ids_as_text(tmp_path):
    orders = pd.DataFrame(
        [(0, "in", "A", 2), (1000, "out", "A", 1), (1500, "out", ODD, 1)],
        columns=["time", "direction", "id", "quantity"],
    )
    rack = drawn("#..#", "#..#", "L++L", levels=2)
    simulate(orders, rack, policies=["nearest", "random"], shuttles=1, out=tmp_path)
    address, errors, requests = (tmp_path / "report.html").as_uri(), [], []

    with playwright.sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=CHROMIUM, args=FLAGS).new_page()
        page.set_default_timeout(60_000)
        page.on("console", lambda line: line.type == "error" and errors.append(line.text))
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(address)
        page.wait_for_selector("body[data-drawn]")

        def trace(plot, index):
            return page.evaluate(f"document.getElementById('{plot}').data.at({index})")

        assert page.locator("#headline .big").first.inner_text() == "7.33 s with nearest"
        assert page.locator("#measures tbody tr").nth(0).inner_text().split() == ["Moves", "3", "3"]
        assert ODD in page.locator(".warning").inner_text()
        queue, stock = trace("queue", -1)["y"], trace("stock", -1)["y"]
        assert (queue[0], min(queue), queue[-1]) == (2, 0, 1)
        assert (stock[0], max(stock), stock[-1]) == (0, 2, 1)
        assert trace("floor-0", 0)["z"] == [[None] * 4, [None, 2, 0, None], [None, 1, 0, None]]
        assert trace("levels", 0)["y"] == trace("lifts", 0)["y"] == [3, 0]

        page.set_viewport_size({"width": 380, "height": 700})
        page.wait_for_function("() => document.documentElement.scrollWidth <= 380")
    assert (errors, requests) == ([], [address])
