"""The equivalent frame as plain data: nodes, members, links, loads, masses and laws."""

from wythe.frame.laws import (
    CompressedLength, Coulomb, Criterion, DriftLimit, Law, Mode, MomentCurve, PrincipalStress,
    StressBlock,
)
from wythe.frame.model import (
    UP, Frame, Freedom, Link, Load, Mass, Member, MemberKind, Node, Rigidity, Term, Vector, X, Y,
)

__all__ = [
    "UP", "CompressedLength", "Coulomb", "Criterion", "DriftLimit", "Frame", "Freedom", "Law",
    "Link", "Load", "Mass", "Member", "MemberKind", "Mode", "MomentCurve", "Node",
    "PrincipalStress", "Rigidity", "StressBlock", "Term", "Vector", "X", "Y",
]
