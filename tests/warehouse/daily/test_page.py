"""put-away's page in headless Chromium."""

import re

import openpyxl
import pandas as pd
import pytest

from tests.command import run
from tests.warehouse.results.test_page_in_browser import CHROMIUM, FLAGS, PATIENCE, playwright

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no Chromium on PATH")
ODD = "</script><b>bold</b>"


@pytest.mark.parametrize("lanes", ["lanes: y", ""])
def test_the_page_draws_the_units_offline_and_keeps_ids_as_text(tmp_path, lanes):
    (rack := tmp_path / "rack.yaml").write_text(
        f"columns: 2\nrows: 2\nlevels: 1\naisle_columns: [1]\n{lanes}"
    )
    pd.DataFrame({"id": [ODD], "name": "Oat milk"}).to_csv(
        delivery := tmp_path / "delivery.csv", index=False
    )
    assert run("put-away", delivery, "--rack", rack, "--out", tmp_path / "out")[0] == 0
    address, errors, requests = (tmp_path / "out/report.html").as_uri(), [], []

    with playwright.sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=CHROMIUM, args=FLAGS).new_page()
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(address)
        page.wait_for_selector("body[data-drawn]")
        assert page.inner_text("#deliveries td.name") == f"{ODD}\nOat milk"
        box = (level := page.locator("#maps canvas")).bounding_box()
        level.hover(position={"x": 0.75 * box["width"], "y": 0.25 * box["height"]})
        tip = page.inner_text("#tip").splitlines()
        assert tip[:3] == [ODD, "Oat milk", "Level 1, column 2, row 2 (slot 4)"]
        assert tip[-1].endswith("no. 1 to put away")
        for wanted, rows in (("rye", 0), ("oat m", 1)):
            page.fill("#find", wanted)
            assert page.locator("#list tbody tr:not([hidden])").count() == rows
        page.set_viewport_size({"width": 360, "height": 700})
        why = page.locator("#deliveries td.why").bounding_box()
        assert why["x"] + why["width"] <= 360
    assert (errors, requests) == ([], [address])


def test_a_list_with_many_columns_prints_across_the_page_and_breaks_no_id_or_date(tmp_path):
    (rack := tmp_path / "rack.yaml").write_text('lanes: y\nslot_code: "{x:02}-{y:02}-{z}"')
    (delivery := tmp_path / "delivery.csv").write_text(
        "Item,Description,Lot,Weight,SSCC,Receipt date,Expiry date,Height,Status\n"
        "00101,Fish fingers,K7,700,003400000000000017,2026-05-04,2027-01-31,1.5,Quarantine"
    )
    assert run("put-away", delivery, "--rack", rack, "--out", tmp_path / "out")[0] == 0
    sheet = openpyxl.load_workbook(tmp_path / "out/plan.xlsx")["Put-away list"]
    assert sheet.page_setup.orientation == "landscape"

    lines = """(cell) => {
        const range = document.createRange();
        range.selectNodeContents(cell);
        return new Set([...range.getClientRects()].map((box) => box.top)).size;
    }"""
    with playwright.sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=CHROMIUM, args=FLAGS).new_page()
        page.set_default_timeout(PATIENCE)
        page.goto((tmp_path / "out/report.html").as_uri())
        page.wait_for_selector("body[data-drawn]")
        for media in ("screen", "print"):
            page.emulate_media(media=media)
            for text in ("00101", "2027-01-31"):
                assert page.locator("#list td", has_text=text).evaluate(lines) == 1
        sizes = re.findall(
            rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)", page.pdf(prefer_css_page_size=True)
        )
    assert any(float(width) > float(height) for width, height in sizes)


def test_the_printed_pick_list_comes_first_fits_its_sheet_and_wraps_only_the_description(tmp_path):
    rack = 'lanes: x\nlevels: 1\nslot_code: "{x:02}-{y:02}-{z}"\nmap: |\n  +...\n  +...\n  L+++'
    article, description = "4006381333900", "Organic whole-grain oat flakes, fine, 12 x 500 g bag"
    files = {
        "rack.yaml": rack,
        "stock.csv": f'code,id,description\n04-02-1,{article},"{description}"\n03-02-1,B,Salt',
        "picks.csv": f"order,route,customer,id\nSO-10001,R 7,Fresh Foods North,{article}",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    rack, stock, picks = (tmp_path / name for name in files)
    given = "--rack", rack, "--stock", stock, "--today", "2027-01-02"
    assert run("retrieve", picks, *given, "--out", tmp_path / "out")[0] == 0

    with playwright.sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=CHROMIUM, args=FLAGS).new_page()
        page.set_default_timeout(PATIENCE)
        page.goto((tmp_path / "out/report.html").as_uri())
        page.wait_for_selector("body[data-drawn]")
        assert page.input_value("#colour") == "direction"
        page.emulate_media(media="print")
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
        assert page.evaluate("document.body.firstElementChild.id") == "put-away"
        assert "Pick list for picks.csv, 2027-01-02: 3 moves" in page.inner_text("#list thead")
        table, sheet = (page.locator(own).bounding_box() for own in ("#list", "#put-away"))
        assert table["width"] <= sheet["width"] + 1
        wrapping = page.locator("#list tbody tr:last-child td").evaluate_all(
            "cells => cells.filter(own => getComputedStyle(own).whiteSpace != 'pre')"
            ".map(own => own.textContent)"
        )
        assert wrapping == [description]
