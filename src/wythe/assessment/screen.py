"""The simplified methods."""

from __future__ import annotations

from wythe.assessment.lv1 import Lv1Result, screen_lv1
from wythe.assessment.result import expect
from wythe.assessment.structure import prepare
from wythe.building import Building, Document
from wythe.building.fields import pick
from wythe.errors import InputError

_METHODS = {"lv1": screen_lv1}


def screen(building: Document, method: str) -> Lv1Result:
    """Assess a building by a simplified method: `lv1`."""
    try:
        run = _METHODS[pick(method, tuple(_METHODS))]
    except ValueError as error:
        raise InputError(f"method: {error}") from None
    return run(prepare(expect(building, Building, "screen")))
