"""Design codes: one sub-package for each edition, on a base that they share."""
