"""The design of buildings: simple-building rules, linear analysis and the checks of each wall."""
