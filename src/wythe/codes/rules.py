"""The rules that a run used, with their clauses, and the user's changes to them.

Rules live in `rules.toml` files beside the code that uses them. A rule is *confirmed* when its
value was checked against a published source; the others are listed as unconfirmed in every
result that used them.
"""

from __future__ import annotations

import functools
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from importlib.resources import files
from typing import Any

from wythe.errors import Problem, suggest
from wythe.units import Quantity


@dataclass(frozen=True)
class Rule:
    """A number or a formula of a code. `change` says how to override a formula."""

    key: str
    text: str = ""
    clause: str = ""
    confirmed: bool = True
    value: float | None = None
    unit: str = ""
    range: tuple[float, float] | None = None
    change: str = ""
    overridden: bool = False

    @property
    def quantity(self) -> Quantity:
        """The values that the user may give."""
        assert self.value is not None
        return Quantity(self.unit, *(self.range or (self.value / 10, self.value * 10)))

    @property
    def unit_size(self) -> float:
        """The size of the rule's unit in SI."""
        return Quantity(self.unit, 0, 0).family[self.unit]

    def to_dict(self) -> dict[str, Any]:
        """The rule as it appears in JSON."""
        keys = ("key", "text", "clause", "confirmed", "value", "unit", "overridden")
        return {key: getattr(self, key) for key in keys}


@functools.cache
def table(package: str, name: str) -> dict[str, Any]:
    """A data file of a code's package."""
    return tomllib.loads(files(package).joinpath(f"{name}.toml").read_text(encoding="utf-8"))


def load_rules(*packages: str) -> dict[str, Rule]:
    """The rules of some packages. A later package may change any field of an earlier rule."""
    fields: dict[str, dict[str, Any]] = {}
    for package in packages:
        for key, entry in table(package, "rules").items():
            fields[key] = fields.get(key, {}) | entry
    return {key: Rule(key, **entry) for key, entry in fields.items()}


def override_problems(rules: Mapping[str, Rule], overrides: Mapping[str, str]) -> Iterator[Problem]:
    """The faults in a file's `rules`."""
    numbers = [key for key, rule in rules.items() if rule.value is not None]
    for key, raw in overrides.items():
        if key in rules and key not in numbers:
            hint = f"; {rules[key].change}" if rules[key].change else ""
            yield Problem(
                f"rule '{key}' is a formula and has no value to set{hint}", ("rules", key)
            )
        elif key not in rules:
            yield Problem(f"unknown rule '{key}'; {suggest(key, numbers)}", ("rules", key))
        else:
            try:
                rules[key].quantity.parse(raw)
            except ValueError as error:
                yield Problem(f"{key}: {error}", ("rules", key))


class Rulebook:
    """Hands out rules, and remembers which ones were asked for."""

    def __init__(self, rules: Mapping[str, Rule], overrides: Mapping[str, str]) -> None:
        self._rules, self._used = dict(rules), set[str]()
        for key, raw in overrides.items():
            quantity = rules[key].quantity
            value = quantity.from_si(quantity.parse(raw))
            self._rules[key] = replace(rules[key], value=value, overridden=True)

    def __getitem__(self, key: str) -> float:
        """A rule's value in SI."""
        rule = self.rule(key)
        assert rule.value is not None
        return rule.value * rule.unit_size

    def __contains__(self, key: str) -> bool:
        """Whether the code has a rule."""
        return key in self._rules

    def rule(self, key: str) -> Rule:
        """A rule, which now counts as used."""
        self.cite(key)
        return self._rules[key]

    def cite(self, *keys: str) -> None:
        """Record that rules were used."""
        self._used.update(self._rules[key].key for key in keys)

    @property
    def used(self) -> tuple[Rule, ...]:
        """The rules asked for so far, in the order of the data files."""
        return tuple(rule for key, rule in self._rules.items() if key in self._used)

    @property
    def idle_overrides(self) -> list[str]:
        """The rules that the user set but that nothing asked for."""
        return [
            key for key, rule in self._rules.items() if rule.overridden and key not in self._used
        ]
