"""NPR 9998:2018, Annex G, as Bracchi, Graziotti, Messali and Penna describe it."""

from wythe.codes.npr9998.code import NPR9998

__all__ = ["NPR9998"]
