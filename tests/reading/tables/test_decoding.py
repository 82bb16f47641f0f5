import pytest

from sixway.base.errors import InputError
from sixway.reading.tables.decoding import read_bytes
from tests.reading.inputs.samples import refusal, save, units


def goods_file(folder, name, encoding):
    return save(folder, f"id,weight,turnover\r\n{name},1,2\r\n".encode(encoding))


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_is_recognised_whatever_the_option_says(tmp_path, encoding):
    path = goods_file(tmp_path, "Käse 纸箱", encoding)
    assert units(path) == units(path, encoding="cp1251") == [("Käse 纸箱", 1, 2)]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *((name, "cp1252") for name in ("Käse", "Größe", "Crème brûlée", "Ø 12", "5 €", "Maçã")),
        *((name, "cp1252") for name in ("Men’s", "20 °C", "Müsli – groß")),
        *((name, "gbk") for name in ("纸箱", "A型螺栓", "矿泉水550ml", "货物01")),
        *((name, "cp1252") for name in ("Piña", "Bière", "Perù", "Åsa Ærø")),
        *[("Молоко", "cp1251"), ("ダンボール", "cp932"), ("상자", "cp949"), ("Łódź", "cp1250")],
    ],
)
def test_the_usual_code_pages_are_told_apart(tmp_path, name, encoding):
    assert units(goods_file(tmp_path, name, encoding)) == [(name, 1, 2)]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("紙箱螺絲", "big5"),
        ("A箱", "gbk"),
        ("A钛", "gbk"),
        ("Mąka", "cp1250"),
        ("볼트", "cp949"),
    ],
)
def test_an_unclear_code_page_is_asked_for(tmp_path, name, encoding):
    path = goods_file(tmp_path, name, encoding)
    assert "line 2" in refusal(path)
    assert "--encoding" in refusal(path)
    assert units(path, encoding=encoding) == [(name, 1, 2)]


def test_an_unclear_code_page_does_not_matter_outside_the_ids(tmp_path):
    path = save(tmp_path, "id,weight,turnover,note\nA,1,2,Молоко\n".encode("cp1251"))
    assert units(path) == [("A", 1, 2)]


def test_a_stray_byte_does_not_turn_utf8_into_another_encoding(tmp_path):
    path = save(tmp_path, "id,weight,turnover\nKäse,1,2\n".encode() + b"Caf\xe9,3,4\n")
    assert "Line 2 does not look like cp1252" in refusal(path)


def test_a_wrong_encoding_is_refused_with_its_line(tmp_path):
    path = goods_file(tmp_path, "Käse", "cp1252")
    assert "line 2: the text is not valid utf-8" in refusal(path, encoding="utf-8")


def test_the_limit_on_size_is_exact(tmp_path):
    path = save(tmp_path, b"12345")
    assert read_bytes(path, 5) == b"12345"
    with pytest.raises(InputError, match="larger than the limit"):
        read_bytes(path, 4)
