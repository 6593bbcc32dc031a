"""What every result has."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar, TypeVar

from wythe._version import __version__
from wythe.building import Document
from wythe.codes.code import Code
from wythe.codes.rules import Rule
from wythe.errors import InputError, Problem

RESULT_FORMAT = 1
Table = Iterable[Sequence[object]]
D = TypeVar("D", bound=Document)


@dataclass(frozen=True, eq=False, repr=False)
class Result(ABC):
    """A frozen result. Its attributes are in SI; the keys of `to_dict` end in their units."""

    command: ClassVar[str]

    warnings: tuple[str, ...]
    _code: Code
    _rules: tuple[Rule, ...]

    @abstractmethod
    def _content(self) -> dict[str, Any]:
        """The keys of this kind of result."""

    @abstractmethod
    def _tables(self) -> dict[str, Table]:
        """The CSV tables by name, each starting with its header."""

    def to_dict(self) -> dict[str, Any]:
        """The result as `--json` prints it."""
        document = self._code.document
        return {
            "format": RESULT_FORMAT,
            "version": __version__,
            "command": self.command,
            "input_sha256": document.source.sha256,
            "name": document.name,
            "code": self._code.name,
            "warnings": list(self.warnings),
            **self._content(),
            "rules": [rule.to_dict() for rule in self._rules],
        }

    def write(self, folder: str | os.PathLike[str]) -> Path:
        """Write `report.html`, `results.json` and the CSV tables, and return the report's path.

        All are written or none, and never over a file that Wythe did not write.
        """
        from wythe.report.output import write_result

        return write_result(self, Path(folder))

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {self._code.document.source.name}>"


def expect(document: object, kind: type[D], command: str) -> D:
    """The document, if it is of the kind that a command takes."""
    if isinstance(document, kind):
        return document
    if not isinstance(document, Document):
        raise TypeError(f"wythe.{command} takes what wythe.load returns")
    wanted, given = kind.__name__.lower(), type(document).__name__.lower()
    message = f"'{command}' takes a {wanted} file, but this is a {given} file"
    raise InputError([Problem(message, line=1)], document.source)


def described(
    code: Code, problems: Iterable[Problem], notes: Iterable[str] = ()
) -> tuple[str, ...]:
    """Warnings as text, with their lines, once each."""
    source = code.document.source
    placed = [(source.line_of(problem), problem.message) for problem in problems]
    texts = [f"line {line}: {text}" if line else text for line, text in placed]
    return tuple(dict.fromkeys([*notes, *texts]))


def idle_rules(code: Code) -> list[Problem]:
    """A warning for each rule that the file sets but the run did not use."""
    return [
        Problem(f"rule '{key}' is set, but this analysis does not use it", ("rules", key))
        for key in code.rules.idle_overrides
    ]
