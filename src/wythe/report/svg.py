"""Write SVG. Every text and attribute is escaped, so a user's names stay text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from markupsafe import Markup, escape

Point = tuple[float, float]


def tag(name: str, *content: object, **attributes: object) -> Markup:
    """An element. In attribute names `_` stands for `-`, and `css` for `class`."""
    written = "".join(
        f' {"class" if key == "css" else key.replace("_", "-")}="'
        f'{escape(f"{value:.1f}" if isinstance(value, float) else value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    return Markup(f"<{name}{written}>{''.join(map(escape, content))}</{name}>")


def figure(
    width: float, height: float, label: str, parts: Iterable[Markup], **more: object
) -> Markup:
    """A drawing that shrinks to fit its place."""
    box = f"0 0 {width:.0f} {height:.0f}"
    return tag("svg", *parts, viewBox=box, width=round(width), role="img", aria_label=label, **more)


def coordinates(points: Iterable[Sequence[float]]) -> str:
    """Points as a polyline or a polygon takes them."""
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def line(start: Point, end: Point, css: str) -> Markup:
    """A straight line."""
    return tag("polyline", points=coordinates([start, end]), css=css)


def text(at: Point, content: object, css: str = "", angle: float = 0.0) -> Markup:
    """A label centred on a point, unless `css` has `start` or `end`."""
    turn = f"rotate({angle:.0f} {at[0]:.1f} {at[1]:.1f})" if angle else None
    return tag("text", content, x=float(at[0]), y=float(at[1]), css=css or None, transform=turn)


class View:
    """Maps a region, with Y up, on a drawing no larger than a given size."""

    def __init__(
        self, points: Iterable[Sequence[float]], size: Point, margin: float, scale: float = 1e9
    ) -> None:
        xs, ys = zip(*points, strict=True)
        self._left, self._top, self._margin = min(xs), max(ys), margin
        spans = max(max(xs) - min(xs), 1e-6), max(max(ys) - min(ys), 1e-6)
        self.scale: float = min(
            scale, *((s - 2 * margin) / d for s, d in zip(size, spans, strict=True))
        )
        self.width, self.height = (span * self.scale + 2 * margin for span in spans)

    def __call__(self, point: Sequence[float]) -> Point:
        return (
            self._margin + (point[0] - self._left) * self.scale,
            self._margin + (self._top - point[1]) * self.scale,
        )

    def polygon(
        self, points: Iterable[Sequence[float]], *content: object, **more: object
    ) -> Markup:
        """A filled shape."""
        return tag("polygon", *content, points=coordinates(map(self, points)), **more)
