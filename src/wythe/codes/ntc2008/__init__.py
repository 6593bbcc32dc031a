"""NTC 2008 with the Circolare of 2009."""

from wythe.codes.ntc2008.code import NTC2008

__all__ = ["NTC2008"]
