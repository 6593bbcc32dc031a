"""Accelerograms and their spectra."""

from wythe.motion.record import Record, aligned, strong_part
from wythe.motion.spectra import pseudo_accelerations

__all__ = ["Record", "aligned", "pseudo_accelerations", "strong_part"]
