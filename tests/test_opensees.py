"""The exported script, run by OpenSeesPy as the peer: periods within 0.5 %, curves within 1 %."""

import ast
import json
import os
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from builders import SECTION, box, example, opening, structure_of
from generator import random_building
from peer import compare_histories, curve_difference, load_script
from wythe.assessment.export import twin_of


def unequal_offsets():
    """A wall whose piers all differ in length, height and distance from their nodes."""
    south = [opening(0.8, 1.0, 0, 2.4, "s0"), opening(3.2, 1.5, 1.1, 1.0, "s0")]
    south += [opening(1.0, 1.2, 0.8, 1.5, "s1"), opening(3.9, 1.0, 0.2, 2.1, "s1")]
    content = box(2, 18, south, ring_beams={"ring": SECTION})
    content["walls"][0]["ring_beam"] = "ring"
    content["walls"][1] |= {"to": [1, 4]}  # too short to matter, so that one wall does the work
    content["floors"][0] |= {"outline": [[0, 0], [6, 0], [6, 4], [0, 4]], "span": "x", "share": 0.9}
    return content


def with_frame():
    content = box(2, 18, sections={"rc": SECTION}, modelling={"wall_connection": "limited"})
    content["columns"] = [{"name": "c", "at": [2, 2], "section": "rc", "angle": 20}]
    content["beams"] = [{"name": "b", "from": [0, 2], "to": [6, 2], "section": "rc"}]
    return content


CASES = {
    "wall with unequal offsets": (unequal_offsets, "X+/triangular/e0"),
    "eccentric house": (lambda: example("house"), "Y-/triangular/e+"),
    "oblique walls": (lambda: random_building(11), "X-/uniform/e+"),
    "beams and a column": (with_frame, "X+/uniform/e-"),
}


@pytest.mark.parametrize("case", CASES)
def test_periods_and_curve_match_opensees(case, tmp_path):
    if find_spec("openseespy") is None:
        assert not os.environ.get("CI"), "CI must have OpenSeesPy"
        pytest.skip("needs the extra 'bench'")
    content, analysis = CASES[case]
    structure = structure_of(content())
    twin = twin_of(structure, analysis)
    (tmp_path / "model.py").write_text(twin.script)
    peer = json.loads(subprocess.check_output([sys.executable, tmp_path / "model.py", "--json"]))
    assert peer["finished"]
    assert peer["periods_s"] == approx(structure.modes.periods[:3], rel=0.005)
    response = twin.run()
    assert curve_difference(response, peer["curve"]) < 0.01
    slopes = np.diff(response.base_shear) / np.diff(response.displacement)
    assert slopes[-1] < 0.2 * slopes[0]  # the comparison went well past yield


def test_export_keeps_names_as_text_and_replaces_nothing(run):
    name = '"""\n\\\'); import os #$x'
    content = box(name=name)
    content["walls"][0]["name"] = name
    Path("a.json").write_text(json.dumps(content))
    assert run("export", "a.json", "--to", "model.py")[0] == 0
    tree = ast.parse(Path("model.py").read_text())
    texts = {node.value for node in ast.walk(tree) if isinstance(node, ast.Constant)}
    assert {name, f"{name}/s0/P1"} <= texts
    assert run("export", "a.json", "--to", "a.json")[0] == 2
    assert (
        "did you mean" in run("export", "a.json", "--to", "b.py", "--analysis", "X+/unifrm/e0")[2]
    )


def test_a_time_history_has_the_same_peaks():
    pytest.importorskip("openseespy", reason="needs the extra 'bench'")
    structure = structure_of(example("house"))
    twin = twin_of(structure)
    figures = compare_histories(structure, twin, load_script(twin.script), steps=700, repeats=1)
    assert figures["peak_difference"] < 0.01
