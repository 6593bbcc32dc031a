"""A curve from another program's table: a capacity curve, or a spectrum."""

from __future__ import annotations

import re
from pathlib import Path

from wythe.errors import InputError, Problem, Source
from wythe.formats.sheets import Row, Sheet, is_number, read_sheets, with_unit_of
from wythe.units import Quantity

#: A column's name, its default unit and range, and the words that may head it.
Columns = tuple[tuple[str, Quantity, re.Pattern[str]], ...]
CAPACITY: Columns = (
    ("displacement", Quantity("mm", -1e4, 1e4), re.compile(r"disp|spost|verpl|^[du]\b", re.I)),
    ("base shear", Quantity("kN", -1e7, 1e7), re.compile(r"shear|forc|forz|tagl|^[vf]b?\b", re.I)),
)
SPECTRUM: Columns = (
    ("period", Quantity("s", 0, 50), re.compile(r"per[ií]od|^t\b", re.I)),
    ("acceleration", Quantity("g", 1e-6, 10), re.compile(r"acc?el|^p?s[ae]", re.I)),
)


def read_curve(
    path: Path, wanted: Columns = CAPACITY
) -> tuple[list[tuple[float, float]], list[str], Source]:
    """The points in SI, what had to be assumed, and the file."""
    sheets = [s for s in read_sheets(path) if sum(row.numbers >= 2 for row in s.rows) >= 2]
    if len(sheets) != 1:
        message = f"give one table, with a column of {wanted[0][0]}s and one of {wanted[1][0]}s"
        raise InputError([Problem(message)], Source(str(path)))
    sheet = sheets[0]
    filled = [k for k, row in enumerate(sheet.rows) if row.numbers >= 2]
    above, rows = sheet.rows[: filled[0]], sheet.rows[filled[0] :]
    while not rows[-1].numbers:
        rows.pop()
    numeric = [k for k, cell in enumerate(rows[0].cells) if is_number(cell)]
    while above and any(is_number(above[-1].cell(k)) for k in numeric):  # a faulty point
        rows.insert(0, above.pop())
    # A heading may have its unit on a row of its own.
    titles = [row for row in above[-2:] if sum(bool(row.cell(k)) for k in numeric) >= 2]
    headings = {k: " ".join(row.cell(k) for row in titles).strip() for k in numeric}
    columns, notes = _columns(sheet, headings, titles[-1] if titles else rows[0], wanted)
    width = max((len(row.cells) for row in titles), default=len(sheet.rows[filled[0]].cells))
    points, problems = [], []
    for row in rows:
        try:
            if len(row.cells) > width:
                raise ValueError("the row has too many cells; with decimal commas, separate by ';'")
            x, y = (sheet.value(row, *column) for column in columns)
            points.append((x, y))
        except ValueError as error:
            problems.append(Problem(str(error), line=row.line))
    if problems:
        raise InputError(problems[:20], sheet.source)
    return points, notes, sheet.source


def _columns(
    sheet: Sheet, headings: dict[int, str], row: Row, wanted: Columns
) -> tuple[list[tuple[int, Quantity]], list[str]]:
    found = []
    for name, quantity, words in wanted:
        by_unit = [k for k, text in headings.items() if with_unit_of(text, quantity)]
        by_name = [k for k, text in headings.items() if words.search(text)]
        both = [k for k in by_unit if k in by_name]
        found.append(both or by_unit or by_name)
        if len(found[-1]) > 1:
            raise sheet.fail(f"several columns could be the {name}; keep one", row)
    others = [k for k in headings if [k] not in found]
    if len(others) == found.count([]):
        found = [chosen or [others.pop(0)] for chosen in found]
    if [] in found or found[0] == found[1]:
        names = (f"{name.replace(' ', '_')}_{quantity.unit}" for name, quantity, _ in wanted)
        raise sheet.fail(f"head the two columns {' and '.join(names)}", row)
    columns, notes = [], []
    for (column,), (name, quantity, _) in zip(found, wanted, strict=True):
        own = with_unit_of(headings[column], quantity)
        if own is None and re.search(r"[)\]]$", headings[column]):
            known = ", ".join(quantity.family)
            raise sheet.fail(f"'{headings[column]}' has no unit of {name}; use {known}", row)
        if own is None:
            notes.append(
                f"the table's column {column + 1} is taken as the {name} in {quantity.unit}"
            )
        columns.append((column, own or quantity))
    return columns, notes
