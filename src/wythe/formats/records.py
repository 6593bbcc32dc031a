"""Accelerograms: PEER AT2, ESM, ITACA, K-NET, and one or two columns, told apart by content."""

from __future__ import annotations

import hashlib
import re
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from wythe.errors import InputError, Problem, Source
from wythe.formats.sheets import Row, Sheet, is_number, sheets_of
from wythe.formats.text import as_text, read_bytes
from wythe.motion.record import Floats, Record
from wythe.units import GRAVITY, Quantity

MAX_BYTES, MAX_POINTS = 60_000_000, 2_000_000
STEP = Quantity("s", 1e-4, 0.1)
_UNITS = {"g": GRAVITY, "m/s2": 1.0, "cm/s2": 1e-2, "mm/s2": 1e-3, "in/s2": 0.0254}
_VALUE = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?"
_UNIT = re.compile(
    r"(?<![a-z/])([cm]?m|in) ?(?:/ ?s(?:ec)? ?(?:\^ ?2|\*\*2|2|²|/ ?s(?:ec)?)|[_ ]s_?2)|\b(gals?)\b"
    r"|(?:[(\[_]|\bin |\bof |\bunits?[:= ]+|\bacc\w* )(g)(?![a-z/])(?! */)",
    re.IGNORECASE,
)
_OTHER = re.compile(
    r"veloci|displacement|spostament|spectr|spettr|(?<![a-z])c?m/s(?:ec)?(?![a-z2²^/*])", re.I
)
_TIME = re.compile(r"(t|time|tempo|tijd|zeit)[\s_]*([(\[]?s(ec)?[)\]]?)?", re.IGNORECASE)
_PEER = (
    re.compile(rf"NPTS\s*=\s*(\d+)\s*,?\s*DT\s*=\s*({_VALUE})", re.IGNORECASE),
    re.compile(rf"^\s*(\d+)\s+({_VALUE})\s+NPTS\s*,\s*DT", re.IGNORECASE),
)


@dataclass
class _Content:
    """What a file says: its samples in its own unit, and that unit's size and the step if known."""

    kind: str
    values: Floats
    size: float | None
    step: float | None
    notes: list[str] = field(default_factory=list)


class _Fault(Exception):
    """A message, and perhaps its line."""


def _size_in(text: str) -> float | None:
    """The size of the one unit of acceleration that some text names."""
    names = {
        f"{m[1].lower()}/s2" if m[1] else "cm/s2" if m[2] else "g" for m in _UNIT.finditer(text)
    }
    return _UNITS[names.pop()] if len(names) == 1 else None


def _refuse_others(text: str, line: int | None) -> None:
    if _OTHER.search(text):
        raise _Fault(f"this file holds '{text.strip()[:60]}', not an acceleration history", line)


def _samples(lines: list[str], first: int, count: int) -> Floats:
    """The numbers from a line on, which may touch each other, if they are as many as stated."""
    body = "\n".join(lines[first:]).replace("\u2212", "-")
    if "." not in body:
        body = (
            re.sub(r"(?<=[\s\d-]),(?=\d)", ".", body) if re.search(r"[eE]|\b0,\d", body) else body
        )
    words = re.sub(r"(?<=[\d.])(?=[-+])", " ", body).replace("D", "E").replace("d", "e").split()
    try:
        values = np.array(words, float)
    except ValueError:
        values = np.array([np.nan])
    if not np.isfinite(values).all():
        clean = re.compile(rf"\s*(?:(?>{_VALUE})(?:\s+|(?=[-+])|$))*+")
        bad = next((k for k in range(first, len(lines)) if not clean.fullmatch(lines[k])), first)
        raise _Fault(f"'{lines[bad].strip()[:40]}' is not a row of finite numbers", bad + 1)
    if len(values) != count:
        cause = "it is cut short; get it again" if len(values) < count else "check its header"
        raise _Fault(
            f"the header states {count:,} samples, but the file has {len(values):,}: {cause}", None
        )
    return values


def _peer(lines: list[str]) -> _Content | None:
    for index, line in enumerate(lines[:30]):
        if found := _PEER[0].search(line) or _PEER[1].search(line):
            title = [
                (k, text) for k, text in enumerate(lines[:index]) if re.search("unit", text, re.I)
            ]
            for number, text in title:
                _refuse_others(text, number + 1)
            size = _size_in(" ".join(text for _, text in title))
            values = _samples(lines, index + 1, int(found[1]))
            return _Content("PEER AT2", values, size, float(found[2].upper().replace("D", "E")))
    return None


def _header(lines: list[str], split: str) -> tuple[dict[str, str], int]:
    """The labelled lines before the first one of bare numbers, and that line's index."""
    row = re.compile(r"\s*[-+]?[.,]?\d[-+\d.,eE\s]*")
    first = next(
        (k for k, line in enumerate(lines[:200]) if row.fullmatch(line)), min(len(lines), 200)
    )
    pairs = (re.split(split, line.strip(), maxsplit=1) for line in lines[:first])
    return {pair[0].upper(): pair[-1].strip() for pair in pairs}, first


def _stated(header: dict[str, str], key: str) -> float:
    found = re.match(_VALUE, header.get(key, "").replace(",", "."))
    if found is None or not 0 < float(found[0]) < 1e9:
        raise _Fault(f"the header has no positive number under '{key}'", None)
    return float(found[0])


def _labelled(lines: list[str]) -> _Content | None:
    header, first = _header(lines, r"\s*:")
    if "SAMPLING_INTERVAL_S" in header or "NDATA" in header:
        _refuse_others(f"{header.get('DATA_TYPE', '')} {header.get('UNITS', '')}", None)
        values = _samples(lines, first, round(_stated(header, "NDATA")))
        size = _size_in(f"({header.get('UNITS', '')})")
        return _Content("ESM", values, size, _stated(header, "SAMPLING_INTERVAL_S"))
    if "TIME INCREMENT (S)" in header:
        caption = next(line for line in reversed(lines[:first]) if line.strip())
        _refuse_others(caption, None)
        values = _samples(lines, first, round(_stated(header, "NUMBER OF DATA")))
        return _Content("ITACA", values, _size_in(caption), _stated(header, "TIME INCREMENT (S)"))
    return None


def _knet(lines: list[str]) -> _Content | None:
    labels = r"(?<=[)])\s+|(?<=Scale Factor)\s+"
    header, first = _header(lines, labels)
    if "SCALE FACTOR" not in header:
        return None
    scale = re.fullmatch(
        r"([\d.]+)\s*\(gal\)\s*/\s*([\d.]+)", header["SCALE FACTOR"], re.IGNORECASE
    )
    if scale is None:
        raise _Fault("the Scale Factor is not of the form 2000(gal)/8388608", None)
    parts = {"SCALE FACTOR": scale[1], "ITS DIVISOR": scale[2]}
    rate = _stated(header, "SAMPLING FREQ(HZ)")
    counts = _samples(lines, first, round(rate * _stated(header, "DURATION TIME(S)")))
    size = 1e-2 * _stated(parts, "SCALE FACTOR") / _stated(parts, "ITS DIVISOR")
    return _Content("K-NET", counts - counts.sum() / max(len(counts), 1), size, 1 / rate)


def _by_headings(sheet: Sheet) -> Sheet:
    """Only the time and the acceleration, in that order, if a heading names them among others."""
    for index, row in enumerate(sheet.rows[:50]):
        times = [k for k, cell in enumerate(row.cells) if _TIME.fullmatch(cell)]
        values = [k for k, c in enumerate(row.cells) if _size_in(c) or re.match("acc", c, re.I)]
        below = sheet.rows[index + 1 :]
        if len(times) == 1 and values and below and len(below[0].cells) == len(row.cells):
            if len(values) > 1:
                raise _Fault("several columns hold accelerations; give each its own file", row.line)
            for long in (r for r in below if len(r.cells) > len(row.cells)):
                raise _Fault("the row has more cells than the heading", long.line)
            kept = [Row(r.line, [r.cell(times[0]), r.cell(values[0])]) for r in (row, *below)]
            return Sheet(sheet.source, sheet.rows[:index] + kept)
    return sheet


def _columns(data: bytes, path: Path) -> _Content:
    sheets = sheets_of(data, path, decimal_commas=True)
    sheet = _by_headings(max(sheets, key=lambda sheet: len(sheet.rows)))
    numeric = [all(is_number(cell) for cell in row.cells if cell) for row in sheet.rows[:300]]
    if True not in numeric:
        raise _Fault("this is not an accelerogram in a known format, nor one or two columns", None)
    # A title may hold a bare number; the data start at the last run of numbers among the top rows.
    first = next(
        k for k in range(len(numeric)) if all(numeric[k : k + 3]) or True not in numeric[k + 1 :]
    )
    rows, titles = sheet.rows[first:], sheet.rows[:first]
    used = [k for k, cell in enumerate(rows[0].cells) if cell]
    if len(used) > 2:
        message = (
            f"the file has {len(used)} bare columns; give one (acceleration) or two (time and "
            "acceleration)"
        )
        raise _Fault(message, rows[0].line)
    # Samples above a faulty row are no title, nor is a sample with one faulty cell.
    for k in reversed([k for k, row in enumerate(titles) if len(row.cells) == len(rows[0].cells)]):
        sample = titles[k].numbers == len(used) and not titles[k].cells[-1].isdigit()
        if sample or (k == len(titles) - 1 and titles[k].numbers):
            rows, titles = titles[k:] + rows, titles[:k]
    table = np.empty((len(rows), len(used)))
    for index, row in enumerate(rows):
        try:
            if len(row.cells) != used[-1] + 1:
                raise ValueError(f"the row has {len(row.cells)} cells and not {used[-1] + 1}")
            table[index] = [sheet.bare(row.cells[k]) for k in used]
        except ValueError as error:
            raise _Fault(str(error), row.line) from None
    heading = " ".join(titles[-1].cells) if titles else ""
    _refuse_others(heading, titles[-1].line if titles else None)
    title = " ".join(cell for row in titles for cell in row.cells)
    stated = re.search(rf"\b(?:dt|time step)\s*[=:]\s*({_VALUE})", title.replace(",", "."), re.I)
    step = float(stated[1].upper().replace("D", "E")) if stated else None
    if len(used) == 2 and len(rows) > 1:
        times = table[:, 0]
        step = float(times[-1] - times[0]) / (len(times) - 1)
        uneven = abs(np.diff(times) - np.median(np.diff(times)))
        if (
            not step > 0
            or uneven.max() > 0.45 * step
            or abs(times - times[0] - step * np.arange(len(times))).max() > 0.6 * step
        ):
            message = "the first column is not a time with an even step; is a row missing?"
            raise _Fault(message, rows[int(uneven.argmax()) + 1].line)
    kind = "two columns" if len(used) == 2 else "one column"
    return _Content(kind, table[:, -1], _size_in(heading) or _size_in(title), step)


def read_record(
    path: Path, unit: str | None = None, step: float | None = None, *, quiet: bool = False
) -> Record:
    """Read one component. `unit` and `step` serve only where the file gives none.

    A file that says otherwise is followed, with a note unless `quiet`.
    """
    data, source = read_bytes(path, MAX_BYTES), Source(str(path))
    size = None if unit is None else _size_in(f"({unit.strip()})")
    if unit is not None and size is None:
        raise InputError(f"unit: '{unit}' is not known; use one of: {', '.join(_UNITS)}, gal")
    try:
        if data[:2] in (b"PK", b"\xd0\xcf"):
            found = _columns(data, path)
        else:
            lines = as_text(path, data).text.split("\n")
            found = _peer(lines) or _labelled(lines) or _knet(lines) or _columns(data, path)
        for name, given, own in (("unit", size, found.size), ("step", step, found.step)):
            if given and own and abs(given / own - 1) > 1e-3 and not quiet:
                found.notes.append(
                    f"{path.name} states its own {name}, which is used in place of the one given"
                )
        return _checked(
            path, data, found, found.size or size, step if found.step is None else found.step
        )
    except _Fault as fault:
        raise InputError([Problem(fault.args[0], line=fault.args[1])], source) from None


def _checked(
    path: Path, data: bytes, found: _Content, size: float | None, step: float | None
) -> Record:
    missing = ["its unit (--unit g, m/s2 or cm/s2)"] * (size is None) + ["its step (--dt)"] * (
        step is None
    )
    if size is None or step is None:
        raise _Fault(f"the file does not state {' or '.join(missing)}; give that", None)
    if not STEP.low <= step <= STEP.high:
        raise _Fault(f"a step of {step:g} s is outside {STEP.low:g} to {STEP.high:g} s", None)
    if not 2 <= len(found.values) <= MAX_POINTS:
        raise _Fault(
            f"a record has 2 to {MAX_POINTS:,} samples, and this has {len(found.values):,}", None
        )
    peak = float(abs(found.values).max()) * size / GRAVITY
    if peak > 10:
        raise _Fault(f"the peak would be {peak:.3g} g; check the unit", None)
    if peak > 3 or peak < 1e-4:
        found.notes.append(f"{path.name} has a peak of {peak:.2g} g; check its unit")
    digest = hashlib.sha256(data).hexdigest()
    return Record(
        path.name,
        float(f"{step:.10g}"),
        found.values * size,
        found.kind,
        digest,
        tuple(found.notes),
    )
