"""The base of all input models, and the kinds of value they hold."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, PrivateAttr

from wythe.errors import Source, suggest
from wythe.units import Quantity

FORMAT = 1


class Part(BaseModel):
    """A frozen piece of input. It is given in file units and holds SI."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


def number(unit: str, low: float, high: float) -> BeforeValidator:
    """A number in `unit` unless it carries its own, within a plausible range."""
    return BeforeValidator(Quantity(unit, low, high).parse)


def whole(low: int, high: int) -> BeforeValidator:
    """A whole number within a range."""

    def parse(raw: object) -> int:
        value = Quantity("", low, high).parse(raw)
        if value != int(value):
            raise ValueError(f"{raw} is not a whole number")
        return int(value)

    return BeforeValidator(parse)


def fold(word: object) -> str:
    """A keyword without its case, spaces, hyphens and underscores."""
    return "".join(letter for letter in str(word).casefold() if letter not in " -_")


def pick(raw: object, words: tuple[str, ...], aliases: Mapping[str, str] | None = None) -> str:
    """The one of `words` that `raw` spells."""
    known = {fold(key): word for key, word in ({w: w for w in words} | dict(aliases or {})).items()}
    if raw is None or fold(raw) not in known:
        raise ValueError(f"'{'' if raw is None else raw}' is not known; {suggest(str(raw), words)}")
    return known[fold(raw)]


def choice(*words: str, aliases: Mapping[str, str] | None = None) -> BeforeValidator:
    """One of a few keywords, in any case."""
    return BeforeValidator(lambda raw: pick(raw, words, aliases))


def word_or(quantity: Quantity, *words: str) -> BeforeValidator:
    """One of a few keywords, or a number."""

    def parse(raw: object) -> str | float:
        if not any(letter.isdigit() for letter in str(raw)):
            try:
                return pick(raw, words)
            except ValueError as error:
                raise ValueError(f"{error.args[0].rstrip('?')}, or a number") from None
        return quantity.parse(raw)

    return BeforeValidator(parse)


def _text(raw: object) -> str:
    if isinstance(raw, bool) or not isinstance(raw, str | int | float) or not str(raw).strip():
        raise ValueError("give a name here")
    return str(raw).strip()


def _listed(raw: object) -> object:
    items = raw if isinstance(raw, list | tuple) else [raw]
    if not items:
        raise ValueError("the list is empty; give at least one entry, or leave the key out")
    return items


def _point(raw: object) -> tuple[float, float]:
    if not isinstance(raw, list | tuple) or len(raw) != 2:
        raise ValueError("give two coordinates as [x, y], with a point for decimals")
    coordinate = Quantity("m", -1e8, 1e8)
    return coordinate.parse(raw[0]), coordinate.parse(raw[1])


def _version(raw: object) -> int:
    if str(raw).strip() != str(FORMAT):
        raise ValueError(f"this release reads format {FORMAT}, not '{raw}'; upgrade Wythe")
    return FORMAT


def _by_storey(parse: Callable[[object], Any]) -> BeforeValidator:
    def each(raw: object) -> object:
        if isinstance(raw, Mapping):
            return {_text(storey): parse(value) for storey, value in raw.items()}
        if isinstance(raw, list | tuple):
            return tuple(parse(value) for value in raw)
        return parse(raw)

    return BeforeValidator(each)


#: Lets a single value stand for a list of one.
LISTED = BeforeValidator(_listed)

Name = Annotated[str, BeforeValidator(_text)]
Names = Annotated[tuple[Name, ...], LISTED]
Point = Annotated[tuple[float, float], BeforeValidator(_point)]
Fraction = Annotated[float, number("", 0, 1)]
Drift = Annotated[float, number("", 1e-5, 0.1)]
Position = Annotated[float, number("m", 0, 1000)]
THICKNESS = Quantity("m", 0.04, 5)
ThicknessByStorey = Annotated[
    float | tuple[float, ...] | dict[str, float], _by_storey(THICKNESS.parse)
]
NameByStorey = Annotated[str | tuple[str, ...] | dict[str, str], _by_storey(_text)]


class Document(Part):
    """What every input file says."""

    format: Annotated[int, BeforeValidator(_version)]
    name: Name | None = None

    _source: Source = PrivateAttr(default_factory=Source)

    @property
    def source(self) -> Source:
        """The file that this was read from."""
        return self._source


class Governed(Document):
    """A file under a code, which says how well the structure is known."""

    code: Name
    status: Annotated[str, choice("new", "existing")]
    knowledge_level: (
        Annotated[str, choice("LC1", "LC2", "LC3", aliases={f"KL{n}": f"LC{n}" for n in "123"})]
        | None
    ) = None
    rules: dict[Name, Name] = {}

    @property
    def existing(self) -> bool:
        """Whether the structure stands already."""
        return self.status == "existing"
