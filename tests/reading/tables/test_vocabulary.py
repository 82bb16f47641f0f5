import re
from pathlib import Path

import pytest

import sixway.reading.tables
from sixway.reading.tables import vocabulary
from tests.reading.inputs.samples import refusal, save, units


@pytest.mark.parametrize(
    ("header", "total", "encoding"),
    [
        ("Code article;Poids brut (grammes);Taux de rotation;Nb de palettes", "Somme", "cp1252"),
        ("Código de producto;Peso unitario (gramos);Salidas por día;Cantidad", "Suma", "cp1252"),
        ("Cód. do produto;Peso líquido (gramas);Giro;Qtde", "Total geral", "cp1252"),
        ("Codice articolo;Peso lordo (grammi);Prelievi al giorno;Q.tà", "Totale", "cp1252"),
        ("Artikelcode;Gewicht per stuk (gram);Omloopsnelheid;Aantal", "Eindtotaal", "cp1252"),
        ("Kod towaru;Ciężar [g];Rotacja;Ilość", "Ogółem", "cp1250"),
        ("Код товара;Масса брутто, г;Отборы в день;Кол-во", "Итого", "cp1251"),
        ("Артикул;Вес (г);Отборы;Количество", "Всего", "cp866"),
        ("品番;重量（グラム）;出荷頻度;パレット数", "合計", "cp932"),
        ("貨品編號;重量(克);週轉率;數量", "總計", "cp950"),
    ],
)
def test_each_language_is_read_in_its_own_code_page(tmp_path, header, total, encoding):
    text = f"{header}\nA;500;3;2\nB;250;1;1\n{total};750;4;3\n"
    assert units(save(tmp_path, text.encode(encoding))) == [("A", 0.5, 3)] * 2 + [("B", 0.25, 1)]


def test_a_second_language_raises_no_question(tmp_path):
    path = save(tmp_path, "SKU,Indeks,Waga,Weight,Rotacja,Picks,Aantal,Qty\nA,B,9,1,9,2,9,1\n")
    assert units(path) == [("A", 1, 2)]


@pytest.mark.parametrize(
    "text",
    ["id,weight,turnover,Cant\nA,1,2,left\n", "All weights in kg\nid,weight,turnover\nA,1,2\n"],
)
def test_english_is_not_taken_for_another_language(tmp_path, text):
    assert units(save(tmp_path, text)) == [("A", 1, 2)]


def test_unknown_headers_are_shown_in_their_own_code_page(tmp_path):
    message = refusal(save(tmp_path, "Стока;Тегло;Оборот\nБолт;1;2\n".encode("cp1251")))
    assert '"Стока", "Тегло" and "Оборот"' in message


def test_the_forms_and_the_languages_speak_of_the_same_classes():
    forms = [form for role in vocabulary.roles().values() for form in role["forms"]]
    used = {
        n for form in forms for part in form["core"] + form.get("also", []) for n in part.split()
    }
    assert used | {"aside"} == set().union(*vocabulary.words().values())


def test_the_table_reader_knows_nothing_of_warehouses():
    folder = Path(sixway.reading.tables.__file__).parent
    words = r"\b(?:weights?|turnover|quantity|slots?|goods|stock|rack)\b|sixway\.model|ReadOptions"
    found = {path.stem: re.findall(words, path.read_text("utf-8")) for path in folder.glob("*.py")}
    assert {name: hits for name, hits in found.items() if hits} == {}
