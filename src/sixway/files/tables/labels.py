"""What the text of a header says about its column."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from sixway.files.tables.text import fold
from sixway.files.tables.units import Unit, split_unit

_LONGEST = 80
# A slash means "per", unless it stands between two languages.
_SLASH = r"(?<=[a-z]) ?/ ?(?=[a-z])|(?<=[一-鿿])/(?=[一-鿿])"

_THING = (
    "items?|articles?|artikel|art|products?|produkt|prod|goods?|materials?|parts?|cargo|"
    "货物|货品|商品|物料|产品|物品|物资|存货|貨物|貨品|產品"
)
_LOAD = "pallets?|paletten?|kartons?|cases?|cartons?|box|loads?|pieces?|托盘|[件箱托个]"
_CODE = "id|code|number|nummer|num|no|nr|ref|reference|编号|编码|代码|代号|編號|編碼|号"
_NAME = "name|description|desc|bezeichnung|名称|名稱|描述"
_PERIOD = (
    "per|1|a|d|day|daily|week|weekly|wk|month|monthly|mo|year|yearly|yr|annual|hour|h|shift|"
    "pro|je|tag|woche|monat|jahr|stunde|times|avg|average|平均|[次每日天周月年均]"
)
_UNIT = "unit(?:ofmeasure(?:ment)?)?|uom|einh(?:eit)?"
_AXIS = "coordinate|coord|index|position|pos|rack|slot|no|number|坐标|货架|所在|[号数]"


def _named(core: str, extra: str = "") -> re.Pattern[str]:
    """Headers made of a `core` word and any others of `core` and `extra`, in any language."""
    return re.compile(f"(?:{extra})*(?:{core})(?:{core}|{extra})*" if extra else f"(?:{core})+")


# Headers are matched without case, accents, spaces, punctuation and units. Where several columns
# could have a role, an earlier pattern wins: an article number is a better id than a name.
_PATTERNS = {
    "id": (
        _named("id"),
        _named(f"sku|(?:{_THING}|sku|stock)(?:{_CODE})|[货貨料品][号號]|identifier", _CODE),
        _named(
            f"(?:{_LOAD}|unit)(?:{_CODE})|lpn|sscc|code|ref|reference|编号|编码|編號|代码", "id"
        ),
        _named(_THING),
        _named(f"(?:{_THING})?(?:barcode|ean(?:13)?|gtin|upc|条码|条形码)"),
        _named(f"{_NAME}|品名|label", _THING),
        _named("no|nr|number|序号"),
    ),
    "weight": (
        _named(
            "weights?|wt|wgt|mass|masse|gw|nw|gewicht|poids|peso|重量|质量|質量|[毛净淨单單]重",
            f"{_THING}|{_LOAD}|gross|net|brutto|netto|brut|unit|each|ea|pcs?|per|in|of|sku|avg|"
            "average|actual|shipping|stuck|je|pro|单位|[单單每]",
        ),
    ),
    "turnover": (
        _named(
            "turnover|turns|frequency|freq|umschlags?(?:haufigkeit|rate)?|rotation|"
            "[周週][转轉]|频率|频次|頻率",
            f"{_THING}|{_PERIOD}|rate|ratio|of|in|out|and|pick(?:ing|s)?|access|retrieval|order|"
            "inventory|stock|storage|outbound|存取|出入库|进出库|[出入]库|拣[货选]|库存|次数|率",
        ),
        _named(
            "picks|pickrate|accesses|accessrate|retrievals|moves|movements|hits|velocity|demand|"
            "popularity|throughput|zugriffe|zugriffs(?:haufigkeit|rate)|"
            "(?:存取|出入库|出库|拣货)(?:次数|率)",
            f"{_THING}|{_PERIOD}|rate|pick",
        ),
    ),
    "quantity": (
        _named(
            "quantity|quantities|qty|count|units|pcs|pieces|pallets|cases|cartons|boxes|quantite|"
            "menge|anzahl|stuck(?:zahl)?|paletten|kartons|"
            "数量|數量|[件个箱托板]数|托盘数|(?:入库|到货|收货|上架)[量数]",
            f"{_THING}|{_LOAD}|unit|of|no|number|in|ea|total|inbound|received|per(?:pcs|[件个])|"
            "stk?|liefer|bestell|eingangs|入库|到货|收货|上架|计划|总",
        ),
    ),
    "unit": (
        _named(
            f"(?:weight|wt|w|mass|gew|gewichts?)(?:{_UNIT}|units|un|um)|unitofweight|[重质]量单位",
            "gross|net|brutto|netto",
        ),
        _named(f"{_UNIT}|单位|计量单位"),
    ),
    "slot": (
        _named("slot|cell|[货库储貨庫儲]位|货格", f"{_CODE}|storage|rack|assigned|分配"),
        _named("location|loc|bin|position|lagerplatz|位置|仓位", f"{_CODE}|storage|rack"),
    ),
    "x": (_named("x", f"{_AXIS}|column|列"), _named("column|col|spalte|列", _AXIS)),
    "y": (_named("y", f"{_AXIS}|row|[排行]"), _named("row|reihe|[排行]", _AXIS)),
    "z": (_named("z", f"{_AXIS}|level|层"), _named("level|tier|layer|ebene|[层層]", _AXIS)),
}
_ORDER = ("unit", *(role for role in _PATTERNS if role != "unit"))  # "Weight unit" is no weight
_HINTS = {
    "weight": re.compile("weight|gewicht|重"),
    "turnover": re.compile("turnover|freq|umschlag|周转|频"),
    "quantity": re.compile(
        r"^(?!.*(?:(?:\b|qty)per\b|\b(?:je|pro|pack|m(?:in|ax)(?:imum|qty)?)\b|mindest|每|最[小大低高]))"
        r".*(?:qty|quantit|cantidad|anzahl|menge\b|bestand\b|on ?hand|[数數]量|^库存$|"
        r"\b(?:amount|pcs|pieces|stuck|stk|pallets|paletten|plts|cases|cartons|ctns|colli)\b|"
        r"[库货收件箱托板盘包袋桶][量数]\b)"
    ),
}
_MONEY = re.compile(
    r"[$€£¥]|\b(?:t?eur|euros?|usd|gbp|chf|cny|rmb|value|revenue)\b|[金售转]额|(?<!单)元"
)
_DURATION = re.compile(
    r"^(?!.*(?:\b(?:per|pro|je|a|rate)\b|[\d每次率]))(?=.*(?:turnover|umschlag|周转))"
    r".*(?:\b(?:d|days|weeks|months|tage|time|period)\b|dauer|天|期|时间|日$)"
)


class Label(NamedTuple):
    """A header. `key` is its bare name; of two labels with one role, the lower `rank` is surer."""

    text: str
    key: str
    unit: Unit | None = None
    role: str | None = None
    rank: int = 0

    @property
    def misfit(self) -> str:
        """What a header that speaks of turnover holds instead of a rate, if anything."""
        if not _HINTS["turnover"].search(self.key):
            return ""
        if _MONEY.search(fold(self.text)):
            return "an amount of money"
        return "a time, the inverse of a rate" if _DURATION.search(_words(self.text)) else ""

    def hints_at(self, role: str) -> bool:
        """Whether an unknown header, such as `Total weight`, has to do with a role."""
        if self.role or role not in _HINTS or self.misfit or _MONEY.search(fold(self.text)):
            return False
        if role == "weight" and self.unit and self.unit.role == role:
            return True
        return bool(self.key and _HINTS[role].search(_words(self.text)))


def _words(text: str) -> str:
    """A header's words, between single spaces and without accents."""
    text = fold(re.sub("(?<=[a-z])(?=[A-Z])", " ", text))
    text = re.sub(_SLASH, " per ", text)
    text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
    return " ".join(re.findall(r"[^\W_]+", text))


@lru_cache(maxsize=4096)
def read_label(text: str) -> Label:
    """Understand one header."""
    text = " ".join(text.split())
    if len(text) > _LONGEST:
        return Label(text, "")
    name, unit = split_unit(fold(re.sub("(?<=[a-z])(?=[A-Z][a-z]*$)", " ", text)))
    name = re.sub(_SLASH, "per", name)
    key = "".join(filter(str.isalnum, unicodedata.normalize("NFD", name.replace("#", "no"))))
    if Label(text, key).misfit:
        return Label(text, key, unit)
    for role in (unit.role,) if unit else _ORDER:
        for rank, pattern in enumerate(_PATTERNS[role]):
            if pattern.fullmatch(key):
                return Label(text, key, unit, role, rank)
    if not key and unit and unit.name == "kg":
        return Label(text, key, unit, "weight", rank=1)
    return Label(text, key, unit)
