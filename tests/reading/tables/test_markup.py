import pytest

from tests.reading.inputs.samples import refusal, save, units

HEAD = "<tr><th>id<th>weight<th>turnover"


@pytest.mark.parametrize(
    "page",
    [
        f"<TABLE>{HEAD}<tr><td>A &amp;<br>B<td><b>2</b><td>&nbsp;1</TABLE>",
        f"<html><style>td {{}}</style><p>All weights in g<table>{HEAD}<tr><td>A & B<td>2000<td>1",
        "<table><tr><td rowspan=2>id<td colspan=2>Figures<tr><td>weight<td>turnover"
        "<tr><td>A & B<td>2<td>1</table><p>Printed on 1 May",
        '<?xml version="1.0"?><Workbook><Worksheet ss:Name="S"><Table><Row><Cell><Data>id</Data>'
        '</Cell><Cell ss:Index="3"><Data>weight (g)</Data></Cell><Cell><Data>turnover</Data></Cell>'
        '</Row><Row><Cell ss:MergeAcross="1"><Data>A &amp; B</Data></Cell><Cell><Data>2000</Data>'
        '</Cell><Cell><Data ss:Type="Number">1.000</Data></Cell></Row></Table></Worksheet>',
    ],
)
def test_a_page_is_read_as_a_browser_shows_it(tmp_path, page):
    assert units(save(tmp_path, page, "goods.xls")) == [("A & B", 2, 1)]


def test_a_page_may_declare_its_code_page(tmp_path):
    page = f'<meta charset="windows-1251"><table>{HEAD}<tr><td>Сыр<td>2<td>1'
    assert units(save(tmp_path, page.encode("cp1251"))) == [("Сыр", 2, 1)]


def test_a_cell_cannot_span_past_the_limit(tmp_path):
    assert "1,000 columns" in refusal(save(tmp_path, "<table><tr><td colspan=999999>A"))
