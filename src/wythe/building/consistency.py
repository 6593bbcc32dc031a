"""Checks across the keys of a file: names that must exist, and openings that must fit.

Each check is a separate callable. In a file that already has faulty values the reader runs
the checks on what is left, so that all the faults come at once.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import partial

from wythe.building.documents import Building, Panel
from wythe.building.fields import Document
from wythe.building.floors import LineLoad
from wythe.building.materials import ConcreteSection, Material
from wythe.building.structure import Line, OnStoreys, Opening, Wall
from wythe.errors import KeyPath, Problem, suggest
from wythe.units import SNAP

Check = Callable[[], Iterator[Problem]]
_LISTS = ("walls", "beams", "columns", "floors", "point_loads", "line_loads")


def checks(document: Document) -> Iterator[Check]:
    """The checks that apply to a document."""
    if isinstance(document, Panel):
        yield lambda: _material(document.material, ("material",))
    if isinstance(document, Building):
        yield from _building_checks(document)


def _building_checks(building: Building) -> Iterator[Check]:
    for name, material in getattr(building, "materials", {}).items():
        yield partial(_material, material, ("materials", name))
        yield partial(_weight, material, name)
    for key in ("ring_beams", "sections"):
        for name, section in getattr(building, key, {}).items():
            yield partial(_section, section, (key, name))
    for key in ("storeys", "walls", "beams", "columns"):
        yield partial(_unique_names, getattr(building, key, ()), key)
    for key in _LISTS:
        for index, item in enumerate(getattr(building, key, ())):
            yield partial(_storeys, building, item, (key, index))
            if isinstance(item, Line):
                yield partial(_length, item, (key, index))
            if isinstance(item, Wall):
                yield from _wall_checks(building, item, (key, index))
            if isinstance(item, LineLoad):
                yield partial(_line_load, building, item, (key, index))
            if key in ("beams", "columns"):
                yield partial(_reference, building, item, "section", "sections", (key, index))


def _wall_checks(building: Building, wall: Wall, path: KeyPath) -> Iterator[Check]:
    yield partial(_reference, building, wall, "material", "materials", path)
    yield partial(_reference, building, wall, "ring_beam", "ring_beams", path)
    for key in ("thickness", "material", "ring_beam"):
        yield partial(_by_storey, building, wall, key, path)
    for index, opening in enumerate(getattr(wall, "openings", ())):
        place = (*path, "openings", index)
        yield partial(_opening_length, wall, opening, place)
        yield partial(_opening_height, building, wall, opening, place)
        for earlier in range(index):
            yield partial(_overlap, building, wall, earlier, index, place)


def _material(material: Material, path: KeyPath) -> Iterator[Problem]:
    if material.fm is None and material.fk is None:
        yield Problem("the compressive strength is missing; give fm (mean) or fk", path)
    if material.G > material.E:
        yield Problem("G is larger than E; it is usually 0.3 to 0.4 of E", (*path, "G"))
    cohesion = material.fv0 is not None or material.fvk0 is not None
    if not cohesion and material.tau0 is None:
        yield Problem("the shear strength is missing; give fv0, fvk0 or tau0", path)
        return
    for criterion in material.shear or ():
        if criterion == "diagonal" and material.tau0 is None:
            yield Problem("shear: diagonal needs tau0", (*path, "shear"))
        if criterion != "diagonal" and not cohesion:
            yield Problem(f"shear: {criterion} needs fv0 or fvk0", (*path, "shear"))


def _weight(material: Material, name: str) -> Iterator[Problem]:
    if material.weight is None:
        yield Problem(f"material '{name}' has no weight; give it in kN/m3", ("materials", name))


def _section(section: ConcreteSection, path: KeyPath) -> Iterator[Problem]:
    if path[0] == "sections" and section.width is None:
        yield Problem(f"section '{path[1]}' has no width; give it in m", path)
    if 2 * section.cover >= min(section.depth, section.width or section.depth):
        yield Problem("the cover (to the bars' centres) leaves no room between the bars", path)


def _unique_names(items: Sequence[object], key: str) -> Iterator[Problem]:
    seen = set()
    for index, item in enumerate(items):
        name = getattr(item, "name", None)
        if name is not None and name in seen:
            yield Problem(f"two {key} are named '{name}'; rename one", (key, index, "name"))
        seen.add(name)


def _known_storeys(item: OnStoreys, known: Collection[str], path: KeyPath) -> Iterator[Problem]:
    names = item.storeys or ()
    for index, name in enumerate(names):
        if name not in known:
            message = f"storey '{name}' is not available here; {suggest(name, known)}"
            yield Problem(message, (*path, "storeys", index))
        elif name in names[:index]:
            yield Problem(f"storey '{name}' is listed twice", (*path, "storeys", index))


def _storeys(building: Building, item: OnStoreys, path: KeyPath) -> Iterator[Problem]:
    yield from _known_storeys(item, building.storey_names, path)


def _length(line: Line, path: KeyPath) -> Iterator[Problem]:
    if not 0.1 <= line.length <= 500:
        yield Problem(
            f"'{line.name}' is {line.length:g} m long; 'from' and 'to' are in metres, "
            "0.1 to 500 m apart",
            (*path, "to"),
        )


def _reference(
    building: Building, item: object, key: str, table: str, path: KeyPath
) -> Iterator[Problem]:
    value, known = getattr(item, key), getattr(building, table)
    if isinstance(value, Mapping):
        value = tuple(value.values())
    for name in value if isinstance(value, tuple) else (value,):
        if name is not None and name not in known and (key, name) != ("ring_beam", "none"):
            yield Problem(f"'{name}' is not under {table}; {suggest(name, known)}", (*path, key))


def _by_storey(building: Building, wall: Wall, key: str, path: KeyPath) -> Iterator[Problem]:
    value, storeys = getattr(wall, key), wall.storeys_among(building.storey_names)
    if isinstance(value, tuple) and len(value) != len(storeys):
        message = f"{key} lists {len(value)} values for {len(storeys)} storeys; give one for each"
        yield Problem(message, (*path, key))
    if isinstance(value, Mapping):
        for name in value:
            if name not in storeys:
                message = f"wall '{wall.name}' is not on storey '{name}'; {suggest(name, storeys)}"
                yield Problem(message, (*path, key, name))
        for name in storeys:
            if name not in value and key != "ring_beam":
                yield Problem(f"{key} is missing for storey '{name}'", (*path, key))


def _opening_length(wall: Wall, opening: Opening, path: KeyPath) -> Iterator[Problem]:
    reach = opening.at + opening.width
    if reach > wall.length + SNAP:
        yield Problem(
            f"the opening ends at {reach:g} m, beyond the end of wall '{wall.name}' "
            f"({wall.length:g} m); reduce 'at' or 'width'",
            path,
        )


def _opening_height(
    building: Building, wall: Wall, opening: Opening, path: KeyPath
) -> Iterator[Problem]:
    storeys = wall.storeys_among(building.storey_names)
    yield from _known_storeys(opening, storeys, path)
    head = opening.sill + opening.height
    for storey in building.storeys:
        if storey.name in opening.storeys_among(storeys) and head > storey.height + SNAP:
            yield Problem(
                f"the opening's head is at {head:g} m, above the top of storey "
                f"'{storey.name}' ({storey.height:g} m); reduce 'sill' or 'height'",
                path,
            )


def _overlap(
    building: Building, wall: Wall, first: int, second: int, path: KeyPath
) -> Iterator[Problem]:
    a, b = wall.openings[first], wall.openings[second]
    across = min(a.at + a.width, b.at + b.width) - max(a.at, b.at)
    upward = min(a.sill + a.height, b.sill + b.height) - max(a.sill, b.sill)
    if min(across, upward) <= SNAP:
        return
    storeys = wall.storeys_among(building.storey_names)
    shared = [name for name in a.storeys_among(storeys) if name in b.storeys_among(storeys)]
    if shared:
        yield Problem(
            f"in wall '{wall.name}', storey '{shared[0]}', the opening at {b.at:g} m overlaps "
            f"the one at {a.at:g} m; move one, or give each its own 'storeys'",
            path,
        )


def _line_load(building: Building, load: LineLoad, path: KeyPath) -> Iterator[Problem]:
    points = sum(point is not None for point in (load.start, load.end))
    if points != (2 if load.wall is None else 0):
        yield Problem("a line load needs either 'wall', or both 'from' and 'to'", path)
    elif load.wall is None and load.start == load.end:
        yield Problem("the line load has no length; 'from' and 'to' must differ", path)
    walls = {wall.name: wall for wall in building.walls}
    if load.wall in walls:
        yield from _known_storeys(load, walls[load.wall].storeys_among(building.storey_names), path)
    elif load.wall is not None:
        message = f"there is no wall '{load.wall}'; {suggest(load.wall, walls)}"
        yield Problem(message, (*path, "wall"))
