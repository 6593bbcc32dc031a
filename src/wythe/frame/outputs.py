"""A named output that a model file asks for."""

from __future__ import annotations

from dataclasses import dataclass

from wythe.frame.model import Term, Vector


@dataclass(frozen=True)
class Variable:
    """A weighted sum of displacements, relative accelerations, reactions and ground accelerations.

    Or a list over the modes, with the `modal` factors on the period and on the mass along X and Y.
    """

    name: str
    displacements: tuple[Term, ...] = ()
    accelerations: tuple[Term, ...] = ()
    reactions: Vector = (0.0, 0.0, 0.0)
    ground: Vector = (0.0, 0.0, 0.0)
    modal: Vector = (0.0, 0.0, 0.0)

    @property
    def static(self) -> bool:
        """Whether it has a value in a static analysis."""
        return not (self.accelerations or any(self.ground) or any(self.modal))
