"""The page in headless Chromium."""

import shutil

import pandas as pd
import pytest

from sixway.warehouse.simulation.api import simulate
from tests.fleet.racks import drawn

playwright = pytest.importorskip("playwright.sync_api")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no Chromium on PATH")
FLAGS = ["--disable-background-networking", "--disable-component-update", "--no-first-run"]
ODD = "</script><b>bold</b>"


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    orders = pd.DataFrame(
        [(0, "in", "A", 2), (1000, "out", "A", 1), (1500, "out", ODD, 1)],
        columns=["time", "direction", "id", "quantity"],
    )
    rack, out = drawn("#..#", "#..#", "L++L", levels=2), tmp_path_factory.mktemp("simulation")
    simulate(orders, rack, policies=["nearest", "random"], shuttles=1, traffic=True, out=out)
    return (out / "report.html").as_uri()


@pytest.fixture
def opened(address):
    """Open the page on some device. It may raise no error, and ask for nothing but itself."""
    errors, requests, opened = [], [], []
    with playwright.sync_playwright() as driver:

        def open_on(at=address, **device):
            page = driver.chromium.launch(executable_path=CHROMIUM, args=FLAGS).new_page(**device)
            page.set_default_timeout(60_000)
            page.on("console", lambda line: line.type == "error" and errors.append(line.text))
            page.on("pageerror", lambda error: errors.append(str(error)))
            page.on("request", lambda request: requests.append(request.url))
            page.goto(at)
            opened.append(at)
            page.wait_for_selector("body[data-drawn]")
            return page

        yield open_on
    assert (errors, requests) == ([], opened)


def test_the_page_draws_the_run_offline_and_keeps_ids_as_text(opened):
    page = opened()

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
    assert page.locator("#floor-0 .ytick text").all_text_contents() == ["1", "2", "3"]
    assert "was 2 with nearest, at 00:00 on day 0; 2 with" in page.locator("#longest").inner_text()
    assert "column 2 and row 2, with 2 moves" in page.locator("figcaption").first.inner_text()

    page.set_viewport_size({"width": 380, "height": 700})
    page.wait_for_function("() => document.documentElement.scrollWidth <= 380")


def test_without_times_of_day_the_page_draws_the_stock_but_no_queue(opened, tmp_path):
    orders = pd.DataFrame({"date": ["2025-03-01", "2025-03-02"], "direction": "in", "id": "A"})
    simulate(orders, drawn(".", ".", "L"), policies="nearest", out=tmp_path)
    page = opened((tmp_path / "report.html").as_uri())
    assert page.locator("#headline h2").all_text_contents() == ["Travel time a move"]
    assert page.evaluate("Math.max(...document.getElementById('stock').data[0].y)") == 2
    assert page.locator("#queue, #waiting, #playback").count() == 0
    assert "A cell holds one shuttle at a time" in page.locator("#assumptions").inner_text()


def test_the_charts_fit_the_paper(opened):
    page = opened()
    page.emulate_media(media="print")
    page.wait_for_function(
        """() => [...document.querySelectorAll(".plot")].every((plot) => {
            const { width, height } = plot.querySelector("svg").getBoundingClientRect();
            return width <= plot.clientWidth + 1 && height <= plot.clientHeight + 1;
        })""",
        timeout=20_000,
    )


def test_a_swipe_on_a_chart_scrolls_the_page(opened):
    page = opened(viewport={"width": 380, "height": 700}, has_touch=True, is_mobile=True)
    touch = page.context.new_cdp_session(page)
    for chart in ("queue", "floor-0", "levels"):
        page.evaluate("id => document.getElementById(id).scrollIntoView({block: 'center'})", chart)
        box, before = page.locator(f"#{chart}").bounding_box(), page.evaluate("scrollY")
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        for step, kind in enumerate(["touchStart", *["touchMove"] * 6, "touchEnd"]):
            fingers = [] if kind == "touchEnd" else [{"x": x, "y": y + 15 * step}]
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
        page.wait_for_function(f"() => scrollY < {before} - 30", timeout=20_000)


def test_the_playback_shows_the_shuttle_where_its_tracks_have_it(opened):
    page = opened()

    def colour_of_cell(seconds, column, row):
        """Of a pixel near the corner of a cell on level 1, beside the shuttle's number."""
        page.locator("#moment").fill(str(seconds - 110))  # the moves are from 118 to 1,002
        pixel = f"getImageData({40 * column - 37}, {40 * (3 - row) + 3}, 1, 1)"
        return page.evaluate(
            f"[...document.querySelector('.stage canvas').getContext('2d').{pixel}.data]"
        )[:3]

    loaded, empty = [0xD9, 0x48, 0x0F], [0x14, 0x30, 0x4F]
    assert colour_of_cell(111, 1, 1) == loaded  # it leaves the lift from 63 to 113
    assert "the rack holds 1 of the 1 shuttles" in page.locator("#quarter").inner_text()
    assert colour_of_cell(130, 2, 3) == empty  # it unloads in slot 10 from 118 to 138
    assert colour_of_cell(130, 1, 1) not in (loaded, empty)
    page.locator("#play").click()
    page.wait_for_function("document.getElementById('moment').valueAsNumber > 21")
    assert page.locator("#play").inner_text() == "Pause"
