"""A drawing of lines, dots and labels, which shows itself as SVG or through matplotlib."""

import io
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Point = tuple[float, float]
PIXELS = 10  # in one unit of the drawing
FONT_PIXELS = 13
LINE_PIXELS = 1.5
DOT_PIXELS = 3


class Label(NamedTuple):
    """Text whose baseline starts, is centred or ends at a point."""

    x: float
    y: float
    text: str
    anchor: str = "middle"
    bold: bool = False


@dataclass(frozen=True, repr=False)
class Schematic:
    """A circuit diagram. A notebook shows it as a picture.

    Attributes
    ----------
    width, height : float
        Its size, in units of ten pixels; y runs downwards.
    lines, dots, labels
        What is drawn: polylines, junctions and text.
    description : str
        What it shows, for a reader who cannot see it.
    """

    width: float
    height: float
    lines: tuple[tuple[Point, ...], ...]
    dots: tuple[Point, ...]
    labels: tuple[Label, ...]
    description: str

    def to_svg(self) -> str:
        """Return an SVG file. Placed within a page, it takes the colour of the text."""

        def px(length: float) -> str:
            return f"{length * PIXELS:.6g}"

        path = "".join("M" + "L".join(f"{px(x)} {px(y)}" for x, y in line) for line in self.lines)
        width, height = px(self.width), px(self.height)
        return "\n".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
                f'width="{width}" height="{height}" role="img" fill="currentColor" '
                f'font-family="sans-serif" font-size="{FONT_PIXELS}">',
                f"<title>{escape(self.description)}</title>",
                f'<path d="{path}" fill="none" stroke="currentColor" stroke-width="{LINE_PIXELS}" '
                'stroke-linecap="round" stroke-linejoin="round"/>',
                *(f'<circle cx="{px(x)}" cy="{px(y)}" r="{DOT_PIXELS}"/>' for x, y in self.dots),
                *(
                    f'<text x="{px(x)}" y="{px(y)}" text-anchor="{anchor}" '
                    f'font-weight="{"bold" if bold else "normal"}">{escape(text)}</text>'
                    for x, y, text, anchor, bold in self.labels
                ),
                "</svg>\n",
            ]
        )

    def figure(self) -> "Figure":
        """Return the drawing as a matplotlib figure, for ``savefig``."""
        from matplotlib.collections import LineCollection
        from matplotlib.figure import Figure

        points = 72 / 96  # in a pixel
        figure = Figure((self.width * PIXELS / 96, self.height * PIXELS / 96), facecolor="white")
        ax = figure.add_axes((0, 0, 1, 1), xlim=(0, self.width), ylim=(self.height, 0))
        ax.set_axis_off()
        width = LINE_PIXELS * points
        ax.add_collection(LineCollection(self.lines, colors="k", lw=width, capstyle="round"))
        for x, y in self.dots:
            ax.plot(x, y, "ko", markersize=2 * DOT_PIXELS * points, markeredgewidth=0)
        for x, y, text, anchor, bold in self.labels:
            side = {"start": "left", "middle": "center", "end": "right"}[anchor]
            weight = "bold" if bold else "normal"
            ax.text(x, y, text, ha=side, size=0.92 * FONT_PIXELS * points, weight=weight, color="k")
        return figure

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        file = io.BytesIO()
        self.figure().savefig(file, format="png", dpi=192 if self.height < 400 else 96)
        return file.getvalue(), {"width": round(self.width * PIXELS)}

    def __repr__(self) -> str:
        return f"<Schematic: {self.description}>"
