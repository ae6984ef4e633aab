// The values under the pointer, in its own panel and in those linked to it.

import { htmlLabel } from "./dom.js";
import { short, swatch, tint } from "./marks.js";

const NEAR = 20;

/** Return the pixel at which a mark's list `keys` passes through `key`, if it does. */
function crossing(mark, keys, key) {
  const { px, py } = mark;
  for (let i = 0; i + 1 < keys.length; i++) {
    if (!((keys[i] - key) * (keys[i + 1] - key) <= 0)) continue;
    let part = (key - keys[i]) / (keys[i + 1] - keys[i]) || 0;
    if (mark.kind === "stems") part = Math.round(part);
    const [x, y] = [px[i] + part * (px[i + 1] - px[i]), py[i] + part * (py[i + 1] - py[i])];
    if (!Number.isNaN(x + y)) return { mark, x, y };
  }
  return null;
}

function nearest(marks, [x, y]) {
  let best = { distance: NEAR };
  for (const mark of marks) {
    for (const [index, across] of mark.px.entries()) {
      const distance = Math.hypot(across - x, mark.py[index] - y);
      if (distance < best.distance) best = { distance, mark, index, x: across, y: mark.py[index] };
    }
  }
  return best.mark ? best : null;
}

/** Say what the pointer at `point` is on: a `value` of the panel's link, or a single `spot`. */
export function pointedAt(plot, point) {
  const { x, y } = plot.frame;
  if (!x.holds(point[0]) || !y.holds(point[1])) return null;
  const traced = plot.marks.filter((mark) => mark.probe && mark.width);
  if (!plot.panel.equal && traced.length && !traced.some((mark) => mark.along)) {
    return { value: x.value(point[0]) };
  }
  const spot = nearest(plot.marks.filter((mark) => mark.shape && mark.opacity), point);
  if (spot) return { spot };
  for (const mark of plot.marks.filter((each) => each.along)) {
    const straight = mark.px.length === 2 && mark.px[0] === mark.px[1];
    const part = (point[1] - mark.py[0]) / (mark.py[1] - mark.py[0]);
    if (straight && Math.abs(point[0] - mark.px[0]) < NEAR && part >= 0) {
      return { value: mark.along[0] + part * (mark.along[1] - mark.along[0]) };
    }
    const found = nearest([mark], point);
    if (found) return { value: mark.along[found.index] };
  }
  const onCurve = nearest(traced, point);
  return onCurve && { spot: onCurve };
}

const dot = ({ mark, x, y }, em) =>
  `<g ${tint(mark.colour)}><circle class="fl-dot" cx="${short(x)}" cy="${short(y)}" r="${em / 3}"/></g>`;

function height(y, pixel) {
  // A scene pulls far-off points in to three lengths of the axis, so their values are lost.
  if (pixel > y.start + 2.9 * y.length) return `below ${y.reading(y.low)}`;
  if (pixel < y.end - 2.9 * y.length) return `above ${y.reading(y.high)}`;
  return y.reading(y.value(pixel));
}

/** Return the cursor as `svg`, and the `rows` of its box, which stands `at` a pixel, high or `low`. */
export function cursorOf(plot, { value, spot }) {
  const { x, y, em } = plot.frame;
  if (spot) {
    const row = (scale, pixel) => htmlLabel(`${scale.label} = ${scale.reading(scale.value(pixel))}`);
    return { svg: dot(spot, em), rows: [row(x, spot.x), row(y, spot.y)], at: spot.x };
  }
  const paths = plot.marks.filter((mark) => mark.along);
  if (paths.length || plot.panel.equal) {
    const found = paths.map((mark) => crossing(mark, mark.along, value));
    const seen = found.filter((point) => point && x.holds(point.x) && y.holds(point.y));
    return { svg: seen.map((point) => dot(point, em)).join(""), rows: [] };
  }
  const at = x.pixel(value);
  if (!x.holds(at)) return { svg: "", rows: [] };
  const traced = plot.marks.filter((mark) => mark.probe && mark.width);
  const found = traced.map((mark) => crossing(mark, mark.px, at)).filter(Boolean);
  const line = `<path class="fl-cursor" d="M${short(at)} ${y.start}V${y.end}"/>`;
  const place = found[0]?.mark.kind === "stems" ? found[0].x : at;
  const row = (point) => `${swatch(point.mark)}<b>${htmlLabel(height(y, point.y))}</b>`;
  return {
    svg: line + found.map((point) => (y.holds(point.y) ? dot(point, em) : "")).join(""),
    rows: [htmlLabel(x.reading(x.value(place))), ...found.slice(0, 8).map(row)],
    at,
    low: found.filter((point) => point.y < y.end + y.length / 2).length > found.length / 2,
  };
}
