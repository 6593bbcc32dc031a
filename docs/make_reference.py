"""Write docs/reference.md from the schema: python docs/make_reference.py"""

import re
from pathlib import Path

import wythe

INTRODUCTION = """\
# File reference

Every key of every input file. [Input files](input.md) explains units and conventions. A number with
no unit of its own is in the unit shown, and one outside its range is refused.
`python docs/make_reference.py` writes this page from the schema.
"""
FILES = {
    "Building": "A building file",
    "Panel": "A panel file",
    "CapacityCurve": "A curve file",
    "Comparison": "A comparison file",
    "Study": "A study file",
}


def title(name):
    words = re.sub(r"(?<=.)([A-Z])", r" \1", name).capitalize().replace("Lv1", "LV1")
    return FILES.get(name, words)


def values(entry, reached):
    """What a key takes, in words. The definitions that it points to are added to `reached`."""
    if "$ref" in entry:
        name = entry["$ref"].rpartition("/")[2]
        reached += [name] * (name not in reached)
        return f"[{title(name)}](#{title(name).lower().replace(' ', '-')})"
    if "anyOf" in entry:
        one, *others = (values(option, reached) for option in entry["anyOf"])
        if len(others) == 2 and others[1].endswith(f": {one}; or {others[0]}"):
            others[1] = "a map of those"
        return "; or ".join([one, *(other.replace(f": {one}", "") for other in others)])
    if words := entry.get("enum"):
        return ", ".join(f"`{word}`" for word in words if type(word) is type(words[0]))
    if "minimum" in entry:
        low, high = entry["minimum"], entry["maximum"]
        span = (
            "" if low <= -1e7 else f"from {low:,g}" if high > 1e9 else f"{low:,g} to {high:,.10g}"
        )
        return f"{span} {entry['unit']}".strip()
    kind, items = entry.get("type"), entry.get("items")
    if isinstance(items, list):
        return f"[{', '.join(values(item, reached) for item in items)}]"
    if kind == "array":
        return f"a list: {values(items, reached)}"
    if kind == "object":
        inner = entry.get("additionalProperties") or next(iter(entry["patternProperties"].values()))
        return f"a map: {values(inner, reached)}" if isinstance(inner, dict) else "a map"
    return "`true`, `false`" if kind == "boolean" else "text" if kind else "any"


def default(entry):
    value = entry.get("default", "")
    if isinstance(value, list):
        return ", ".join(default({"default": item}) for item in value)
    return (
        f"{value:g}"
        if isinstance(value, float)
        else str(value).replace("True", "true").replace("False", "false")
    )


def page():
    definitions, reached, parts = wythe.schema()["definitions"], list(FILES), [INTRODUCTION]
    for name in reached:  # the list grows on the way
        model, rows = (
            definitions[name],
            ["| Key | Values | Default | Meaning |", "|---|---|---|---|"],
        )
        for key, entry in model["properties"].items():
            given = "needed" if key in model.get("required", ()) else default(entry)
            meaning = entry["description"].replace("*", r"\*")
            rows.append(f"| `{key}` | {values(entry, reached)} | {given} | {meaning} |")
        parts.append("\n".join([f"## {title(name)}", "", *rows, ""]))
    return "\n".join(parts)


if __name__ == "__main__":
    Path(__file__).with_name("reference.md").write_text(page(), encoding="utf-8")
