"""The page in headless Chromium. Every page must also log no error and make no request."""

import shutil
from contextlib import contextmanager

import numpy as np
import pytest

from sixway.model.rack import Rack
from sixway.warehouse.results.page import write_page

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no Chromium on PATH")

FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
    "--enable-unsafe-swiftshader",  # WebGL without a graphics card
]
PATIENCE = 60_000  # ms; software rendering on a busy machine is slow

SCENE = 'document.getElementById("rack")._fullLayout.scene._scene'
# Plotly ignores a drag for half a second after a redraw, and draws the camera with a delay.
SETTLE = f"""async () => {{
  const wait = {SCENE}.camera.view.lastT() - performance.now();
  await new Promise((resume) => setTimeout(resume, Math.max(wait, 0) + 100));
  for (const frame of [1, 2, 3]) await new Promise(requestAnimationFrame);
}}"""

# Where a point of the 3D scene is in the window, by the scene's own matrices.
ON_SCREEN = """(point) => {
  const plot = document.getElementById("rack");
  const { glplot, dataScale } = plot._fullLayout.scene._scene;
  const times = (m, v) => [0, 1, 2, 3].map((r) => v.reduce((s, a, c) => s + m[4 * c + r] * a, 0));
  const { model, view, projection } = glplot.cameraParams;
  const scaled = [...point.map((value, axis) => value * dataScale[axis]), 1];
  const [x, y, , w] = times(projection, times(view, times(model, scaled)));
  const box = plot.getBoundingClientRect();
  return [box.left + (box.width * (1 + x / w)) / 2, box.top + (box.height * (1 - y / w)) / 2];
}"""


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    """Open a result's page, after running the script `before` in it."""

    @contextmanager
    def open_page(result, before=""):
        path = tmp_path_factory.mktemp("page") / "report.html"
        write_page(result, path)
        errors, requests = [], []
        with browser.new_page(viewport={"width": 1000, "height": 700}) as page:
            page.set_default_timeout(PATIENCE)
            page.on("console", lambda line: line.type == "error" and errors.append(line.text))
            page.on("pageerror", lambda error: errors.append(str(error)))
            page.on("request", lambda request: requests.append(request.url))
            page.add_init_script(before)
            page.goto(path.as_uri())
            page.wait_for_selector("body[data-drawn]")
            yield page
        assert errors == []
        assert requests == [path.as_uri()]

    expect.set_options(timeout=PATIENCE)
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=CHROMIUM, args=FLAGS)
        yield open_page
        browser.close()


@pytest.fixture(scope="module")
def page(opened, make_result, odd_ids):
    """Good n stands in column n + 2 of row 2 on level 1. Stock is above the first, on level 2."""
    rack = Rack(columns=15, rows=3, levels=2, aisle_columns=(1,), blocked_slots=(45,))
    row = np.arange(len(odd_ids))
    plans = [row + 77, row + 17]
    goods = {"ids": odd_ids, "weight": row + 1, "turnover": 20 - row}
    with opened(make_result(plans, **goods, stock=[(62, 5, 1)], rack=rack, chosen=2)) as page:
        yield page


def hover_in_rack(page, x, y, z):
    page.locator("#rack").scroll_into_view_if_needed()
    page.mouse.move(*page.evaluate(ON_SCREEN, [x, y, z]), steps=2)
    return page.locator("#rack .hovertext tspan.line")


def traces(page, plot):
    return page.evaluate("id => document.getElementById(id).data", plot)


def test_hovering_in_3d_shows_each_id_as_it_is(page, odd_ids):
    for n, id in enumerate(odd_ids):
        lines = hover_in_rack(page, n + 2, 1.6, 1)
        expect(lines.nth(1)).to_have_text(f"Level 1, column {n + 2}, row 2 (slot {n + 17})")
        assert lines.first.text_content() == id


def test_stock_is_named_and_can_be_hidden(page):
    expect(hover_in_rack(page, 2, 1.6, 2).first).to_have_text("Stock")
    with_stock = len(traces(page, "rack"))
    page.uncheck("#show-stock")
    assert len(traces(page, "rack")) == with_stock - 1
    page.check("#show-stock")


@contextmanager
def turned(page):
    """Drag the rack until a corner has moved. Afterwards, Reset must bring that corner back."""
    page.locator("#rack").scroll_into_view_if_needed()
    x, y = page.evaluate(ON_SCREEN, [15, 1, 1])
    shift = f"Math.abs(({ON_SCREEN})([15, 1, 1])[0] - {x})"
    for _ in range(5):  # on slow frames plotly overshoots, at times by a whole turn
        page.evaluate(SETTLE)
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x - 300, y, steps=4)
        page.mouse.up()
        page.evaluate(SETTLE)
        if page.evaluate(shift) > 20:
            break
    yield page.evaluate(shift)
    page.click("#reset")
    page.wait_for_function(f"() => {shift} < 1")


def test_dragging_turns_the_rack_until_it_is_reset(page):
    with turned(page) as pixels:
        assert pixels > 20


def test_the_rack_stays_turned_when_it_is_redrawn_or_zoomed(page):
    page.select_option("#level", "1")
    with turned(page):
        home = pytest.approx({"x": -0.7, "y": -1.6, "z": 0.75})
        page.select_option("#level", index=0)
        page.click("#zoom-in")
        assert page.evaluate(f"{SCENE}.getCamera().eye") != home


def test_the_arrow_keys_turn_the_rack(page):
    page.focus("#rack")
    for _ in range(6):  # a quarter turn round the centre, which is at x = -0.06 and y = 0
        page.keyboard.press("ArrowLeft")
        page.evaluate(SETTLE)
    turned = page.evaluate(f"{SCENE}.getCamera().eye")
    page.click("#reset")
    page.evaluate(SETTLE)
    assert turned == pytest.approx({"x": 1.54, "y": -0.64, "z": 0.75}, abs=0.01)


def test_the_rack_keeps_an_angle_that_plotly_did_not_save_as_after_a_touch(page):
    page.evaluate(f"{SCENE}.camera.lookAt([2, 0, 1], [0, 0, 0], [0, 0, 1])")
    page.evaluate(SETTLE)
    page.select_option("#colour", "turnover")
    page.click("#zoom-in")
    page.evaluate(SETTLE)
    eye = page.evaluate(f"{SCENE}.getCamera().eye")
    page.click("#reset")
    page.evaluate(SETTLE)
    assert eye == pytest.approx({"x": 2, "y": 0, "z": 1}, abs=0.01)


def test_the_plans_of_the_front_open_as_a_table_by_keyboard(page):
    page.focus("#all-plans summary")
    page.keyboard.press("Enter")
    assert page.locator("#all-plans tbody th").all_inner_texts()[:2] == ["1", "★ 2"]


def test_a_map_names_what_is_in_each_cell(page, odd_ids):
    canvas = page.locator("#maps canvas").first
    canvas.scroll_into_view_if_needed()
    box = canvas.bounding_box()
    cells = {(n + 2, 2): id for n, id in enumerate(odd_ids)}
    cells |= {(1, 1): "Lift", (1, 2): "Aisle", (2, 3): "Free", (15, 3): "Blocked"}
    for (x, y), name in cells.items():
        position = {"x": (x - 0.5) / 15 * box["width"], "y": (3.5 - y) / 3 * box["height"]}
        canvas.hover(position=position)
        assert page.locator("#tip").text_content().split("\n")[0] == name


def test_a_map_is_darkest_where_the_chosen_figure_is_highest(page):
    def brightness(x):
        return page.locator("#maps canvas").first.evaluate(
            """(canvas, x) => canvas.getContext("2d")
              .getImageData((x - 0.5) / 15 * canvas.width, canvas.height / 2, 1, 1)
              .data.reduce((a, b) => a + b)""",
            x,
        )

    page.select_option("#colour", "turnover")
    assert brightness(2) < brightness(8) < brightness(14)
    page.select_option("#colour", "weight")
    assert brightness(2) > brightness(8) > brightness(14)


def test_the_star_on_the_front_is_the_chosen_plan(page):
    (star,) = (t for t in traces(page, "front-travel") if t["marker"]["symbol"] == "star")
    assert star["y"] == [pytest.approx((91 * 0.3 + 5 * 0.9) / 96)]
    page.locator("#front-travel .trace").last.locator(".point").hover(force=True)
    expect(page.locator("#front-travel .hovertext tspan.line").first).to_have_text("Plan 2")


def test_the_list_holds_each_id_as_it_is_and_finds_it(page, odd_ids):
    shown = page.locator("#list tr:not([hidden]) td:nth-child(2)")
    page.fill("#find", "<B>")
    assert shown.all_text_contents() == ["<b>bold</b>"]
    page.fill("#find", "")
    assert shown.all_text_contents() == list(odd_ids)


def test_the_page_fits_a_phone(page):
    laptop = page.viewport_size
    page.set_viewport_size({"width": 360, "height": 700})
    page.wait_for_function("document.querySelector('#rack .main-svg').clientWidth < 360")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.set_viewport_size(laptop)
    page.wait_for_function("document.querySelector('#rack .main-svg').clientWidth > 800")


def test_one_good_without_weight_or_turnover_is_drawn(opened, make_result):
    with opened(make_result([(6,)], ids=["only"], weight=[0], turnover=[0])) as page:
        expect(hover_in_rack(page, 2, 2, 1).first).to_have_text("only")


def test_a_large_batch_is_drawn_as_points_and_listed_in_part(opened, make_result):
    rack = Rack(columns=51, rows=51, levels=2, aisle_columns=(1,))
    cells = np.arange(1, rack.cells + 1)
    plan = cells[~rack.is_aisle(cells)]
    ones = np.ones(len(plan))
    ids = [f"G{slot}." for slot in plan]
    with opened(make_result([plan], ids=ids, weight=ones, turnover=ones, rack=rack)) as page:
        assert traces(page, "rack")[-1]["type"] == "scatter3d"
        expect(hover_in_rack(page, 51, 2, 2).first).to_contain_text("G")
        shown = page.locator("#list tbody tr:not([hidden])")
        expect(page.locator("#listed")).to_have_text("Showing 1,000 of 5,000")
        page.fill("#find", "G5202.")
        expect(shown).to_have_count(1)
        page.emulate_media(media="print")
        printed = "[...list.tBodies[0].rows].filter((row) => row.offsetHeight).length"
        assert page.evaluate(printed) == 5000
        page.emulate_media(media="screen")
        page.fill("#find", "")
        page.click("#show-all")
        expect(shown).to_have_count(5000)


@pytest.fixture(scope="module")
def with_lanes(opened, make_result):
    """Level 1, with the batch's units 0 and 1, stock s, and stock n that has no id:

    0 . + # .
    n . + . .
    . . + 1 s
    + + + L +
    """
    rack = Rack(map="..+#.\n..+..\n..+..\n+++L+", lanes="x", levels=2, slot_code="<b>{x}-{y}-{z}")
    stock = {"stock": [(10, 5, 1), (11, 5, 1)], "stock_ids": ("<i>tea", "")}
    goods = {"ids": ("rice", "<i>tea"), "lots": ("L7", "")}
    with opened(make_result([(16, 9)], **goods, **stock, rack=rack)) as page:
        yield page


def point_at(page, x, y):
    canvas = page.locator("#maps canvas").first
    canvas.scroll_into_view_if_needed()
    box = canvas.bounding_box()
    canvas.hover(position={"x": (x - 0.5) / 5 * box["width"], "y": (4.5 - y) / 4 * box["height"]})
    return page.locator("#tip").text_content().split("\n")


def colour_at(page, x, y):
    return page.locator("#maps canvas").first.evaluate(
        """(canvas, [x, y]) => [...canvas.getContext("2d")
          .getImageData((x - 0.5) / 5 * canvas.width, (4.5 - y) / 4 * canvas.height, 1, 1).data]""",
        [x, y],
    )


def test_a_map_with_lanes_names_articles_walls_and_the_room_left(with_lanes):
    cells = {(1, 4): "rice, lot L7", (4, 2): "<i>tea", (5, 2): "Stock: <i>tea", (1, 3): "Stock"}
    cells |= {(4, 4): "Wall or pillar", (5, 4): "No route from a lift", (4, 1): "Lift"}
    cells |= {(2, 3): "Free, but not usable", (2, 4): "Free", (3, 3): "Aisle"}
    assert {cell: point_at(with_lanes, *cell)[0] for cell in cells} == cells
    assert point_at(with_lanes, 5, 2)[1] == "Code <b>5-2-1"
    assert point_at(with_lanes, 1, 4)[3] == "Lane 5, depth 2 of 2; room for 1 more"


def test_pointing_at_a_slot_draws_its_route_until_the_pointer_moves_on(with_lanes):
    navy = [0x14, 0x30, 0x4F, 255]
    point_at(with_lanes, 1, 4)
    assert [colour_at(with_lanes, *cell) for cell in [(4, 1), (3, 1), (3, 3), (2, 4)]] == [navy] * 4
    assert colour_at(with_lanes, 2, 1) != navy
    point_at(with_lanes, 1, 2)
    assert colour_at(with_lanes, 3, 3) != navy


def test_each_lane_of_one_known_article_bears_its_name(with_lanes):
    with_lanes.evaluate(
        """() => {
          window.written = [];
          CanvasRenderingContext2D.prototype.fillText = (text) => written.push(text);
        }"""
    )
    with_lanes.locator("#maps button").first.click()
    assert with_lanes.evaluate("written") == ["<i>tea", "rice, lot L7"]


@pytest.mark.parametrize(("wanted", "found"), [("l7", "rice"), ("<b>4-2", "<i>tea")])
def test_the_list_finds_a_lot_or_a_code(with_lanes, wanted, found):
    with_lanes.fill("#find", wanted)
    shown = with_lanes.locator("#list tr:not([hidden]) td:nth-child(2)")
    assert shown.all_text_contents() == [found]


def test_the_search_marks_stock_on_maps_that_have_numbers(with_lanes):
    first = with_lanes.locator("#maps figure").first
    assert first.locator(".column-number").all_inner_texts() == [*"12345"]
    assert first.locator(".row-number").all_inner_texts() == [*"1234"]
    with_lanes.fill("#find", "tea")
    expect(with_lanes.locator("#marked")).to_have_text(
        "1 marked on the maps, and 1 of the stock with dashes"
    )
    with_lanes.wait_for_timeout(600)
    edge = [colour_at(with_lanes, 5 + step / 37, 2.5)[:3] for step in range(-12, 13)]
    assert [0x17, 0x23, 0x2F] in edge  # the stock's dashes
    assert [0xC2, 0x00, 0x7A] not in edge  # the line around a new unit


def test_without_webgl_the_rest_of_the_page_works(opened, make_result):
    no_webgl = """
      const original = HTMLCanvasElement.prototype.getContext;
      HTMLCanvasElement.prototype.getContext = function (kind) {
        return kind === "2d" ? original.call(this, kind) : null;
      };"""
    with opened(make_result(), before=no_webgl) as page:
        expect(page.locator("#plan")).to_contain_text("needs WebGL")
        expect(page.locator("#front-travel .point")).to_have_count(3)
