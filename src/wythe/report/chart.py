"""A line chart as SVG, which prints as it looks and needs no script."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from markupsafe import Markup

from wythe.report.svg import Point, coordinates, figure, line, tag, text

_LEFT, _RIGHT, _TOP, _BOTTOM = 52.0, 14.0, 10.0, 38.0


def ticks(low: float, high: float) -> list[float]:
    """About five round values that cover a range."""
    rough = (high - low) / 6 if high > low else 1.0
    power = 10 ** math.floor(math.log10(rough))
    step = next(m * power for m in (1, 2, 2.5, 5, 10) if m * power >= rough)
    first = math.floor(low / step + 1e-9)
    return [k * step for k in range(first, max(math.ceil(high / step - 1e-9), first + 1) + 1)]


class Chart:
    """Axes over given ranges, on which lines and marks are drawn in data units."""

    def __init__(
        self,
        labels: tuple[str, str],
        x: Point,
        y: Point,
        size: Point = (350.0, 250.0),
        names: Sequence[str] = (),
    ) -> None:
        """With `names`, the vertical axis has a row for each, at -1, -2 and so on."""
        self._labels, self._size, self._names = labels, size, [name[:24] for name in names]
        self._left = max(_LEFT, 6.5 * max(map(len, self._names), default=0) + 10)
        self._x, self._y = ticks(*x), [-len(names) - 0.6, -0.4] if names else ticks(*y)
        self._parts: list[Markup] = []
        self._keys: list[tuple[str, str]] = []

    def place(self, point: Point) -> Point:
        """Where a point of the data falls on the drawing."""
        across = (point[0] - self._x[0]) / (self._x[-1] - self._x[0])
        up = (point[1] - self._y[0]) / (self._y[-1] - self._y[0])
        width, height = self._size[0] - self._left - _RIGHT, self._size[1] - _TOP - _BOTTOM
        return self._left + across * width, _TOP + (1 - up) * height

    def _key(self, css: str, key: str) -> None:
        if key and (css, key) not in self._keys:
            self._keys.append((css, key))

    def curve(self, points: Iterable[Point], css: str, key: str = "", title: str = "") -> None:
        """A line through points. `key` names its style in the legend."""
        path = coordinates(map(self.place, points))
        hint = [tag("title", title)] if title else []
        self._parts.append(tag("polyline", *hint, points=path, css=f"curve {css}"))
        self._key(css, key)

    def upright(self, x: float, css: str, key: str) -> None:
        """A vertical line; one beyond the axes appears in the legend alone."""
        if x <= self._x[-1]:
            self.curve([(x, self._y[0]), (x, self._y[-1])], css)
        self._key(css, key)

    def dot(
        self, point: Point, css: str, key: str = "", title: str = "", radius: float = 2.5
    ) -> None:
        """A mark at a point. One beyond the axes is held at their edge."""
        held = (
            min(max(v, axis[0]), axis[-1])
            for v, axis in zip(point, (self._x, self._y), strict=True)
        )
        x, y = self.place((next(held), next(held)))
        self._parts.append(
            tag(
                "circle",
                *[tag("title", title)] * bool(title),
                cx=x,
                cy=y,
                r=radius,
                css=f"dot {css}",
            )
        )
        self._key(css, key)

    def add(self, part: Markup) -> None:
        """Any other element."""
        self._parts.append(part)

    def draw(self, label: str) -> Markup:
        """The chart, with its legend under it."""
        (left, bottom) = self.place((self._x[0], self._y[0]))
        (right, top) = self.place((self._x[-1], self._y[-1]))
        axes = []
        for value in self._x:
            x = self.place((value, 0))[0]
            axes += [line((x, top), (x, bottom), "grid"), text((x, bottom + 11), f"{value:.6g}")]
        named = {-1.0 - row: name for row, name in enumerate(self._names)}
        for value, name in (named or {value: f"{value:.6g}" for value in self._y}).items():
            y = self.place((0, value))[1]
            axes += [
                line((left, y), (right, y), "grid"),
                text((left - 5, y), name, "end"),
            ]
        axes.append(text(((left + right) / 2, bottom + 28), self._labels[0]))
        axes.append(text((9, (top + bottom) / 2), self._labels[1], angle=-90))
        keys = [
            tag("span", figure(22, 8, "", [line((0, 4), (22, 4), f"curve {css}")]), " ", key)
            for css, key in self._keys
        ]
        legend = tag("div", *keys, css="legend") if keys else ""
        return figure(*self._size, label, [*axes, *self._parts]) + legend
