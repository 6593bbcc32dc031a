"""A capacity curve from another program's table."""

from __future__ import annotations

import re
from pathlib import Path

from wythe.errors import InputError, Problem, Source
from wythe.formats.sheets import Row, Sheet, is_number, read_sheets, with_unit_of
from wythe.units import Quantity

_COLUMNS = (
    ("displacement", Quantity("mm", -1e4, 1e4), re.compile(r"disp|spost|verpl|^[du]\b", re.I)),
    ("base shear", Quantity("kN", -1e7, 1e7), re.compile(r"shear|forc|forz|tagl|^[vf]b?\b", re.I)),
)


def read_curve(path: Path) -> tuple[list[tuple[float, float]], list[str], Source]:
    """The points in SI, what had to be assumed, and the file."""
    sheets = [s for s in read_sheets(path) if sum(row.numbers >= 2 for row in s.rows) >= 2]
    if len(sheets) != 1:
        message = "give one table, with a column of displacements and one of base shears"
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
    columns, notes = _columns(sheet, headings, titles[-1] if titles else rows[0])
    width = max((len(row.cells) for row in titles), default=len(sheet.rows[filled[0]].cells))
    points, problems = [], []
    for row in rows:
        try:
            if len(row.cells) > width:
                raise ValueError("the row has too many cells; with decimal commas, separate by ';'")
            displacement, shear = (sheet.value(row, *column) for column in columns)
            points.append((displacement, shear))
        except ValueError as error:
            problems.append(Problem(str(error), line=row.line))
    if problems:
        raise InputError(problems[:20], sheet.source)
    return points, notes, sheet.source


def _columns(
    sheet: Sheet, headings: dict[int, str], row: Row
) -> tuple[list[tuple[int, Quantity]], list[str]]:
    found = []
    for name, quantity, words in _COLUMNS:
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
        raise sheet.fail("head the two columns displacement_mm and base_shear_kN", row)
    columns, notes = [], []
    for (column,), (name, quantity, _) in zip(found, _COLUMNS, strict=True):
        own = with_unit_of(headings[column], quantity)
        if own is None and re.search(r"[)\]]$", headings[column]):
            known = ", ".join(quantity.family)
            raise sheet.fail(f"'{headings[column]}' has no unit of {name}; use {known}", row)
        if own is None:
            notes.append(
                f"the curve's column {column + 1} is taken as the {name} in {quantity.unit}"
            )
        columns.append((column, own or quantity))
    return columns, notes
