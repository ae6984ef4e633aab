"""A scene as a still picture, for GitHub, the PDF and pages without JavaScript."""

import io
import warnings
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import EngFormatter, FuncFormatter, LogLocator, MaxNLocator, NullLocator

from .markup import SUBSCRIPT
from .scene import written

Data = dict[str, Any]

#: The width at which the picture is shown, in pixels. Lengths below are in those pixels.
WIDTH = 720
LEFT, RIGHT, TOP, BOTTOM, LINE = 60, 14, 26, 48, 18
INK = "#222222"
STYLE = {
    "font.size": 8.5,
    "text.color": INK,
    "axes.edgecolor": "#999999",
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e8e8e8",
    "grid.linewidth": 0.6,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
    "mathtext.default": "regular",
}
MARKERS = {"dot": "o", "ring": "o", "pole": "x", "zero": "o"}
SIDES = {"above": (0, 1), "right": (1, 0), "below": (0, -1), "left": (-1, 0), "on": (0, 0)}


def _words(text: str) -> str:
    def lowered(found: Any) -> str:
        subscript = "".join(c for c in found[1] or found[2] if c.isalnum() or c in ",+-−")
        return f"$_{{{subscript}}}$" if subscript else ""

    return SUBSCRIPT.sub(lowered, text.replace("$", r"\$"))


def _colour(mark: Data) -> str:
    return INK if mark["colour"] == "ink" else str(mark["colour"])


def _draw(ax: Axes, mark: Data) -> None:
    x, y = (np.array(mark[name], dtype=float) for name in "xy")
    kind = mark["kind"]
    look = {"color": _colour(mark), "alpha": mark["opacity"], "label": _words(mark["label"])}
    width = 0.75 * mark["width"]
    if kind == "area":
        ax.fill(x, y, linewidth=0, **look)
    elif kind == "points":
        face: Data = {} if mark["shape"] == "dot" else {"markerfacecolor": "none"}
        ax.plot(x, y, MARKERS[mark["shape"]], markersize=5.5, markeredgewidth=1.3, **face, **look)
    elif kind == "stems":
        ax.vlines(x, 0, y, _colour(mark), linewidth=0.9, alpha=mark["opacity"])
        ax.plot(x, y, "o", markersize=3, **look)
    elif kind == "arrow" and np.isfinite([x, y]).all():
        head = {"arrowstyle": "<|-|>" if mark["both"] else "-|>", "shrinkA": 0, "shrinkB": 0}
        head |= {"color": _colour(mark), "linewidth": width}
        ax.annotate("", (x[1], y[1]), (x[0], y[0]), arrowprops=head)
    elif kind in ("curve", "guide") and width:
        ax.plot(x, y, linestyle=mark["dash"], linewidth=width, **look)


def _labels(ax: Axes, mark: Data) -> list[tuple[str, Any, str]]:
    """Return each text of `mark`, with its place as fractions of the axes, and its side."""
    points = np.array([mark["x"], mark["y"]], dtype=float).T
    places = (ax.transData - ax.transAxes).transform(points)
    if mark.get("tag"):
        return [(mark["tag"], places[mark["tag_index"]], "above")]
    if "counts" in mark:
        counted = zip(mark["counts"], places, strict=True)
        return [(f"({count})", place, "above") for count, place in counted if count > 1]
    if not mark.get("text"):
        return []
    if mark["kind"] != "guide":
        return [(mark["text"], places.mean(axis=0), mark.get("side", "above"))]
    if mark["upright"]:
        return [(mark["text"], (places[0, 0], 0.06), "right")]
    return [(mark["text"], (0.98, places[0, 1]), "above")]


def _write(ax: Axes, marks: list[Data]) -> None:
    """Write each label at the nearest place that is inside the axes and clear of the others."""
    taken: list[Any] = []
    frame = ax.bbox
    for mark in marks:
        for words, place, side in _labels(ax, mark):
            if not all(0 <= fraction <= 1 for fraction in place):
                continue
            ground = {"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 0.5}
            text = Text(0, 0, _words(words), ha="center", va="center", bbox=ground, zorder=5)
            text.set(color=INK if mark["colour"] == "#808080" else _colour(mark), transform=None)
            ax.add_artist(text)
            size = np.add(text.get_window_extent().size, 22)
            anchor = ax.transAxes.transform(place)
            tries = [SIDES[side], *SIDES.values(), *((0, k) for k in (3, -3, 5, -5, 7, -7))]
            for way in tries:
                centre = np.clip(
                    anchor + size / 2 * way, frame.min + size / 2, frame.max - size / 2
                )
                if all(any(abs(centre - c) > (size + s) / 2 - 18) for c, s in taken):
                    text.set_position(centre)
                    taken.append((centre, size))
                    break
            else:
                text.remove()


def _scale(ax: Axes, name: str, axis: Data, spread: float) -> None:
    line = getattr(ax, f"{name}axis")
    if axis["log"]:
        getattr(ax, f"set_{name}scale")("log")
    decades = np.log10(axis["high"] / axis["low"]) if axis["log"] else 0
    if decades > 1:
        line.set_major_locator(LogLocator(subs=(1,) if decades > 2 else (1, 2, 5), numticks=7))
    else:
        line.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    line.set_minor_locator(NullLocator())
    large = decades <= 1 and max(-axis["low"], axis["high"]) >= 1e5
    line.set_major_formatter(
        EngFormatter(sep="") if large else FuncFormatter(lambda value, _: written(float(value)))
    )
    margin = (spread - 1) * (axis["high"] - axis["low"]) / 2
    getattr(ax, f"set_{name}lim")(axis["low"] - margin, axis["high"] + margin)
    line.set_label_text(_words(axis["label"] + (f" ({axis['unit']})" if axis["unit"] else "")))


def _legend(panel: Data) -> list[str]:
    return list(dict.fromkeys(mark["label"] for mark in panel["marks"] if mark.get("label")))


def _abreast(labels: list[str], width: float) -> int:
    return max(1, int((width - LEFT) / (6.2 * max(map(len, labels), default=0) + 44)))


def _panel(ax: Axes, panel: Data, width: float) -> None:
    x, y = panel["x"], panel["y"]
    across = (x["high"] - x["low"]) / ax.bbox.width
    up = (y["high"] - y["low"]) / ax.bbox.height
    _scale(ax, "x", x, max(up / across, 1) if panel["equal"] else 1)
    _scale(ax, "y", y, max(across / up, 1) if panel["equal"] else 1)
    ax.set_title(_words(panel["title"]), loc="left", fontsize=9, fontweight="bold", y=1)
    marks = [mark for mark in panel["marks"] if mark["kind"] != "handle"]
    for mark in marks:
        _draw(ax, mark)
    _write(ax, marks)
    keys = dict(zip(*ax.get_legend_handles_labels()[::-1], strict=True))
    if keys:
        below = -(BOTTOM - 8) / ax.bbox.height * ax.figure.dpi / 96
        place: Data = {"loc": "upper left", "bbox_to_anchor": (0, below), "borderaxespad": 0}
        place |= {"ncols": _abreast(_legend(panel), width), "columnspacing": 1.2, "borderpad": 0}
        ax.legend(keys.values(), keys, frameon=False, fontsize=8, **place)


def _rows(scene: Data) -> list[list[Data]]:
    rows: list[list[Data]] = []
    for panel in scene["panels"]:
        if not rows or panel["wide"] or rows[-1][0]["wide"] or len(rows[-1]) == scene["columns"]:
            rows.append([])
        rows[-1].append(panel)
    return rows


def _readout(scene: Data) -> list[str]:
    lines: list[str] = []
    for item in scene["readout"]:
        verdict = {None: "", True: " ✓", False: " ✗"}[item["ok"]]
        entry = f"{item['label']}: {item['value']}{verdict}"
        if lines and len(lines[-1]) + len(entry) < 105:
            lines[-1] += "   ·   " + entry
        else:
            lines.append(entry)
    return lines or ([] if scene["panels"] else ["Run this cell to use the live figure."])


def picture(scene: Data) -> bytes:
    """Return a PNG of a scene's panels and readout."""
    lines, boxes = _readout(scene), []
    height = LINE * len(lines) + 6
    for row in _rows(scene):
        width, tall = WIDTH / len(row), 250 if any(p["equal"] for p in row) else 190
        for column, panel in enumerate(row):
            box = (column * width + LEFT, height + TOP + tall, width - LEFT - RIGHT, tall)
            boxes.append((panel, width, box))
        keys = max(-(-len(labels) // _abreast(labels, width)) for labels in map(_legend, row))
        height += TOP + tall + BOTTOM + LINE * keys
    with matplotlib.style.context(["default", STYLE]), warnings.catch_warnings(action="ignore"):
        figure = Figure((WIDTH / 96, height / 96), dpi=168)
        canvas: Any = FigureCanvasAgg(figure)
        for number, line in enumerate(lines, 1):
            figure.text(8 / WIDTH, 1 - (LINE * number - 3) / height, _words(line))
        for panel, width, (left, foot, across, up) in boxes:
            ax = figure.add_axes((left / WIDTH, 1 - foot / height, across / WIDTH, up / height))
            _panel(ax, panel, width)
        packed = io.BytesIO()
        canvas.print_png(packed, pil_kwargs={"compress_level": 3})
    return packed.getvalue()
