// Words inside a panel. Each goes to the nearest place that is clear of the others, and if it
// can, of the curves too. One that has no place is left out.

import { clamp, plainLabel, svgLabel } from "./dom.js";
import { short, tint } from "./marks.js";

const SIDES = { above: [0, -1], below: [0, 1], right: [1, 0], left: [-1, 0], on: [0, 0] };
const AROUND = [[0, -1], [1, -1], [1, 0], [-1, -1], [0, 1], [-1, 0], [1, 1], [-1, 1]];
const FURTHER = [3, -3, 5, -5].flatMap((rows) => [0, 1, -1].map((side) => [side, rows]));
const CELL = 5;

let ruler;
const widths = new Map();
document.fonts.addEventListener("loadingdone", () => widths.clear());

/** Return a function that gives the width of a text in `font`. */
export function measurer(font) {
  return (text) => {
    const key = `${font} ${text}`;
    if (!widths.has(key)) {
      if (widths.size > 2000) widths.clear();
      ruler ??= document.createElement("canvas").getContext("2d");
      ruler.font = font;
      widths.set(key, ruler.measureText(plainLabel(text)).width);
    }
    return widths.get(key);
  };
}

const around = (x, y, first) => [first, ...AROUND, ...FURTHER].map((way) => ({ x, y, way }));

/** Return each text of a mark, with the places where it may go, best first. */
function wishes(mark, { x, y }) {
  const { px, py } = mark;
  if (mark.tag) {
    const stride = Math.max(1, Math.round(px.length / 50));
    const nearby = [0, 1, -1, 2, -2, 4, -4, 7, -7, 11, -11, 16, -16, 22, -22];
    const places = nearby
      .map((n) => mark.tag_index + n * stride)
      .flatMap((i) => AROUND.map((way) => ({ x: px[i], y: py[i], way })));
    return [{ text: mark.tag, places }];
  }
  if (mark.counts) {
    const counted = (count, i) => ({ text: `(${count})`, places: around(px[i], py[i], [1, -1]) });
    return mark.counts.flatMap((count, i) => (count > 1 ? [counted(count, i)] : []));
  }
  if (!mark.text) return [];
  if (mark.kind !== "guide") {
    const [across, up] = [(px[0] + px.at(-1)) / 2, (py[0] + py.at(-1)) / 2];
    const steep = Math.abs(py.at(-1) - py[0]) > Math.abs(px.at(-1) - px[0]);
    const side = mark.side ?? (steep ? "right" : "above");
    return [{ text: mark.text, places: around(across, up, SIDES[side]), exact: side === "on" }];
  }
  const places = [0, 1, 0.15, 0.85, 0.3, 0.7, 0.5].flatMap((along) =>
    [1, -1].map((side) =>
      mark.upright
        ? { x: px[0], y: y.start - along * y.length, way: [side, 0] }
        : { x: x.end - along * x.length, y: py[0], way: [0, -side] },
    ),
  );
  return [{ text: mark.text, places }];
}

/** Return a function that counts the cells of a box through which some mark passes. */
function inkCounter(marks, { x, y }) {
  const columns = Math.ceil(x.end / CELL) + 2;
  const cells = new Uint8Array(columns * (Math.ceil(y.start / CELL) + 2));
  const ink = (across, up, weight) => {
    if (!x.holds(across) || !y.holds(up)) return;
    const index = Math.round(up / CELL) * columns + Math.round(across / CELL);
    cells[index] = Math.max(cells[index], weight);
  };
  for (const { kind, px, py, width, opacity } of marks) {
    if (kind === "area" || kind === "note" || width === 0 || opacity === 0) continue;
    const joined = ["curve", "guide", "arrow"].includes(kind);
    for (let i = 0; i < px.length; i++) {
      if (!joined) for (const [a, b] of AROUND) ink(px[i] + 4 * a, py[i] + 4 * b, 4);
      const [dx, dy] = [px[i + 1] - px[i], py[i + 1] - py[i]];
      const steps = joined ? Math.ceil(Math.hypot(dx, dy) / CELL) : 0;
      for (let n = 0; n < steps; n++) {
        ink(px[i] + (dx * n) / steps, py[i] + (dy * n) / steps, kind === "guide" ? 1 : 2);
      }
    }
  }
  return (box) => {
    const range = (middle, size) => [Math.ceil((middle - size / 2) / CELL), (middle + size / 2) / CELL];
    const [[left, right], [top, bottom]] = [range(box.x, box.width), range(box.y, 0.8 * box.height)];
    let count = 0;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) count += cells[row * columns + column] ?? 0;
    }
    return count;
  };
}

const overlap = (a, b) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 + 4 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

/** Return the labels of `marks` as SVG. `frame` has the scales, the type size and its measurer. */
export function labelsSvg(marks, frame) {
  const { x, y, em, measure } = frame;
  const wanted = marks.flatMap((mark) => wishes(mark, frame).map((wish) => ({ ...wish, mark })));
  if (!wanted.length) return "";
  const inkIn = inkCounter(marks, frame);
  const taken = [];
  let svg = "";
  for (const { text, places, exact, mark } of wanted) {
    const shrink = Math.min(1, (x.length - 6) / measure(text));
    const [width, height] = [shrink * measure(text), 1.3 * em];
    let best = { cost: Infinity };
    for (const [rank, place] of places.entries()) {
      if (rank >= best.cost) break;
      if (!x.holds(place.x) || !y.holds(place.y)) continue;
      const across = place.x + place.way[0] * (width / 2 + 0.45 * em);
      const up = place.y + place.way[1] * (height / 2) + Math.sign(place.way[1]) * 0.2 * em;
      const box = {
        x: clamp(across, x.start + width / 2 + 3, x.end - width / 2 - 3),
        y: clamp(up, y.end + height / 2, y.start - height / 2),
        width,
        height,
      };
      if (taken.some((other) => overlap(box, other))) continue;
      const cost = rank + (exact ? 0 : 3 * inkIn(box));
      if (cost < best.cost) best = { cost, box };
    }
    if (!best.box) continue;
    taken.push(best.box);
    const where = `x="${short(best.box.x)}" y="${short(best.box.y + 0.34 * em)}"`;
    const words = `<text class="fl-label" ${where} font-size="${shrink * em}">${svgLabel(text)}</text>`;
    svg += `<g ${tint(mark.colour)}>${words}</g>`;
  }
  return svg;
}
