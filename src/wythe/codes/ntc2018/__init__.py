"""NTC 2018 with the Circolare of 2019."""

from wythe.codes.ntc2018.code import NTC2018

__all__ = ["NTC2018"]
