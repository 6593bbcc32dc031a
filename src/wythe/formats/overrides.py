"""Values set from outside the file, as `--set modelling.wall_connection=none` does."""

from __future__ import annotations

from typing import Any

from wythe.errors import InputError, KeyPath, suggest
from wythe.formats.yaml_tree import parse


def apply_override(data: dict[str, Any], key: str, value: object) -> KeyPath:
    """Set the dotted `key` in `data`, and return its path.

    Text is read as YAML. An entry of a list is addressed by its name, or by its position from 0.
    """
    try:
        if isinstance(value, str):
            tree = parse(value)
            if tree.problems:
                raise InputError(tree.problems)
            value = tree.data
        *parents, last = (word.strip() for word in key.split("."))
        path: list[str | int] = []
        holder: Any = data
        for word in parents:
            path.append(step := _step(holder, word))
            if isinstance(holder, dict) and holder.get(step) is None:
                holder[step] = {}
            holder = holder[step]
        path.append(step := _step(holder, last))
    except InputError as error:
        raise InputError(f"--set {key}: {error}") from None
    holder[step] = value
    return tuple(path)


def _step(holder: object, word: str) -> str | int:
    if isinstance(holder, dict) and word:
        return word
    if not isinstance(holder, list):
        raise InputError(f"there is no key '{word}' to set here")
    names = [str(item.get("name", "")) if isinstance(item, dict) else "" for item in holder]
    if word and word in names:
        return names.index(word)
    positions = [str(index) for index in range(len(holder))]
    if word in positions:
        return int(word)
    raise InputError(f"no entry '{word}'; {suggest(word, [*filter(None, names), *positions])}")
