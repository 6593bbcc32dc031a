"""Eurocode 8: EN 1998-1:2004, and EN 1998-3:2005 Annex C."""

from wythe.codes.ec8.code import Eurocode8

__all__ = ["Eurocode8"]
