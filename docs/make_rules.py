"""Write docs/rules.md from the codes' data files: python docs/make_rules.py"""

from pathlib import Path

from wythe.codes.registry import CODES
from wythe.codes.rules import load_rules

INTRODUCTION = """\
# Rules

Every number and formula that Wythe takes from a code or a paper. A result lists the ones it used.

**Unconfirmed** means that the rule was not checked against a published source, so check it
before you rely on it. The others were checked against papers, public transcriptions or public
implementations. No official text was at hand, so the clause numbers of NTC 2008 and of the
Eurocodes are unconfirmed throughout.

A rule with a value is overridden by its key, and the report then marks it:

```yaml
rules: {drift_shear_existing: 0.4 %, shear_partial_factor: 2.0}
```

The first table has the rules as the first code applies them. Each later one has only those
that its code adds or changes. `python docs/make_rules.py` writes this page.
"""


def row(rule):
    value = "" if rule.value is None else f"{rule.value:.4g} {rule.unit}".strip()
    status = "" if rule.confirmed else "**unconfirmed**"
    text = f"{rule.text}. To change it, {rule.change}" if rule.change else rule.text
    return (
        "| "
        + " | ".join([f"`{rule.key}`", text.replace("*", r"\*"), value, rule.clause, status])
        + " |"
    )


def page():
    parts, first = [INTRODUCTION], {}
    for code in CODES.values():
        rules = load_rules(*code.rule_packages)
        rows = [row(rule) for key, rule in rules.items() if first.get(key) != rule]
        header = ["| Key | Rule | Value | Source | Status |", "|---|---|---|---|---|"]
        parts.append("\n".join([f"## {code.title}", "", *header, *rows, ""]))
        first = first or rules
    return "\n".join(parts)


if __name__ == "__main__":
    Path(__file__).with_name("rules.md").write_text(page(), encoding="utf-8")
