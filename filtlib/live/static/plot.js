// One panel: its axes, marks, legend, cursor and handles.

import { clamp, htmlLabel, make, newId, plainLabel, rewrite, svgLabel } from "./dom.js";
import { Handles } from "./handles.js";
import { labelsSvg, measurer } from "./labels.js";
import { markSvg, short, swatch } from "./marks.js";
import { cursorOf, pointedAt } from "./probe.js";
import { Scale } from "./scale.js";

const SVG = "http://www.w3.org/2000/svg";

function widened(axis, factor) {
  const margin = ((Math.max(factor, 1) - 1) * (axis.high - axis.low)) / 2;
  return { ...axis, low: axis.low - margin, high: axis.high + margin };
}

function scalesOf(panel, { width, height, em }, left) {
  let [x, y, right] = [panel.x, panel.y, width - 0.9 * em];
  const [top, bottom] = [0.6 * em, height - 3.1 * em];
  if (panel.equal) {
    const shape = (x.high - x.low) / (y.high - y.low);
    const spare = Math.max(0, right - left - 1.7 * Math.max(shape, 1) * (bottom - top)) / 2;
    [left, right] = [left + spare, right - spare];
    const ratio = (right - left) / (bottom - top) / shape;
    [x, y] = [widened(x, ratio), widened(y, 1 / ratio)];
  }
  const alike = panel.equal ? [x, y] : undefined;
  return { x: new Scale(x, left, right, alike), y: new Scale(y, bottom, top, alike) };
}

/** Return the scales and ticks of `panel`, with a left margin that its numbers fit in. */
function frameOf(panel, size) {
  const { em, font } = size;
  const measure = measurer(font);
  const upTicks = (scale) => scale.ticks(() => Math.max(1.6 * em, 29));
  const numbers = upTicks(scalesOf(panel, size, 4 * em).y).map((tick) => measure(tick.text));
  const margin = Math.max(2.2 * em, ...numbers) + 2.1 * em;
  const { x, y } = scalesOf(panel, size, margin);
  const across = x.ticks((text) => Math.max(measure(text) + 1.2 * em, 45));
  return { ...size, x, y, margin, measure, across, up: upTicks(y) };
}

function gridSvg({ x, y, across, up }) {
  const lines = (named) =>
    across.map((t) => (!t.text === named ? "" : `M${short(t.at)} ${y.start}V${y.end}`)).join("") +
    up.map((t) => (!t.text === named ? "" : `M${x.start} ${short(t.at)}H${x.end}`)).join("");
  return (
    `<path class="fl-grid fl-minor" d="${lines(false)}"/><path class="fl-grid" d="${lines(true)}"/>` +
    `<path class="fl-spine" d="M${x.start} ${y.end}V${y.start}H${x.end}"/>`
  );
}

/** Return the numbers and titles of the axes: each one's text, place, and anything more. */
function axisWords({ x, y, across, up, em, measure, margin, width, height }) {
  const inView = ({ at, text }) => text && at + measure(text) / 2 <= width + 0.3 * em;
  const level = (at) => Math.min(at + 0.34 * em, y.start + em / 5);
  const title = (scale, place, turn) => {
    const shrink = Math.min(1, (scale.length + em) / measure(scale.title));
    return [svgLabel(scale.title), ...place, `rotate(${turn}) scale(${shrink})`];
  };
  return [
    title(x, [(x.start + x.end) / 2, height - 0.4 * em], 0),
    title(y, [x.start - margin + 0.95 * em, (y.start + y.end) / 2], -90),
    ...up
      .filter((tick) => tick.text)
      .map(({ at, text }) => [text, x.start - 0.45 * em - measure(text) / 2, level(at)]),
    ...across.filter(inView).map(({ at, text }) => [text, at, y.start + 1.35 * em]),
  ];
}

/** Give `parent` one child `tag` for each of `contents`, touching only those that differ. */
function fill(parent, tag, contents) {
  while (parent.children.length > contents.length) parent.lastChild.remove();
  return contents.map((content, index) => {
    const child = parent.children[index] ?? parent.appendChild(document.createElementNS(SVG, tag));
    rewrite(child, content);
    return child;
  });
}

export class Plot {
  /** `point(plot, target)` hears of the pointer, and `parameters` is for its handles. */
  constructor(point, parameters) {
    this.clip = newId();
    this.title = make("div", { class: "fl-title" });
    [this.words, this.ink] = [0, 1].map(() => document.createElementNS(SVG, "g"));
    this.drawing = make("div", { class: "fl-layer", role: "img" }, document.createElementNS(SVG, "svg"));
    this.drawing.firstChild.append(this.words, this.ink);
    this.drawing.firstChild.setAttribute("aria-hidden", "true");
    this.cursor = make("div", { class: "fl-layer", "aria-hidden": "true" });
    this.handles = new Handles(this, parameters);
    const hover = (event) => {
      if (this.frame && !this.handles.held) point(this, pointedAt(this, this.place(event)));
    };
    const leave = (event) => event.pointerType !== "touch" && point(this, null);
    const events = { pointermove: hover, pointerdown: hover, pointerleave: leave };
    this.area = make("div", { class: "fl-plot", ...events }, this.drawing, this.cursor, this.handles.element);
    this.area.addEventListener("pointercancel", () => point(this, null));
    this.legend = make("div", { class: "fl-legend" });
    this.element = make("div", { class: "fl-panel" }, this.title, this.area, this.legend);
    this.point = point;
    new ResizeObserver(([{ contentRect }]) => this.resize(contentRect)).observe(this.area);
  }

  resize({ width, height }) {
    if (width < 80 || height < 80) return; // hidden, or not yet laid out
    const { fontSize, fontFamily } = getComputedStyle(this.area);
    this.size = { width, height, em: parseFloat(fontSize), font: `${fontSize} ${fontFamily}` };
    this.draw();
    // Labels are placed by their widths, which change when the page's typeface arrives.
    if (document.fonts.status === "loading") document.fonts.ready.then(() => this.draw());
  }

  /** Return an event's place in the panel's own pixels: a slide is scaled to its window. */
  place(event) {
    const box = this.area.getBoundingClientRect();
    const zoom = this.size.width / box.width;
    return [(event.clientX - box.left) * zoom, (event.clientY - box.top) * zoom];
  }

  /** Show `panel`, without its legend if the set `shown` already has every entry of it. */
  show(panel, shown, adjusted) {
    Object.assign(this, { panel, adjusted });
    rewrite(this.title, htmlLabel(panel.title));
    const axes = `${panel.y.label} against ${panel.x.label}`;
    this.drawing.setAttribute("aria-label", plainLabel(`${panel.title}: ${axes}`));
    const keys = new Map(panel.marks.filter((m) => m.label).map((m) => [m.label, m]));
    const key = ([label, mark]) => `<span>${swatch(mark)}<span>${htmlLabel(label)}</span></span>`;
    const entries = [...keys].map(([label, mark]) => label + mark.colour);
    const again = entries.every((entry) => shown.has(entry));
    for (const entry of entries) shown.add(entry);
    rewrite(this.legend, again ? "" : [...keys].map(key).join(""));
    this.draw();
  }

  draw() {
    if (!this.size || !this.panel) return;
    // The axes stand still while a handle is held, or it would run from the pointer.
    if (!this.handles.held) this.frame = frameOf(this.panel, this.size);
    const { x, y, em } = this.frame;
    const pixels = (scale, values) => values.map((v) => (v === null ? NaN : scale.pixel(v)));
    this.marks = this.panel.marks.map((m) => ({ ...m, px: pixels(x, m.x), py: pixels(y, m.y) }));
    const floor = y.log ? y.start : clamp(y.pixel(0), y.end, y.start);
    const zoom = Math.max(1, em / 13.5);
    // A marker on the edge of the axes is drawn whole; one beyond it is not drawn.
    const inside = (m) => m.px.map((at, i) => (x.holds(at) && y.holds(m.py[i]) ? at : NaN));
    const painted = this.marks.map((mark) =>
      mark.kind === "points"
        ? markSvg({ ...mark, px: inside(mark) }, zoom)
        : `<g clip-path="url(#${this.clip})">${markSvg(mark, zoom, floor)}</g>`,
    );
    const box = `x="${x.start}" y="${y.end - 1}" width="${x.length}" height="${y.length + 2}"`;
    const ground = `<clipPath id="${this.clip}"><rect ${box}/></clipPath>${gridSvg(this.frame)}`;
    fill(this.ink, "g", [ground, ...painted, labelsSvg(this.marks, this.frame)]);
    // Text is costly to lay out, so it is moved rather than written again.
    const words = axisWords(this.frame);
    fill(this.words, "text", words.map(([text]) => text)).forEach((element, index) => {
      const [, across, up, more = ""] = words[index];
      const move = `translate(${short(across)} ${short(up)}) ${more}`;
      if (element.getAttribute("transform") !== move) element.setAttribute("transform", move);
    });
    this.handles.place(this.adjusted);
  }

  showCursor(target) {
    if (!target || !this.frame) return rewrite(this.cursor, "");
    const { svg, rows, at, low } = cursorOf(this, target);
    const { x, width } = this.frame;
    const level = low ? "bottom:3.5em" : "top:0.8em";
    const side = at > (x.start + x.end) / 2 ? `right:${width - at + 10}px` : `left:${at + 10}px`;
    const lines = rows.map((row) => `<div>${row}</div>`).join("");
    const tip = lines && `<div class="fl-tip" style="${side};${level}">${lines}</div>`;
    return rewrite(this.cursor, `<svg>${svg}</svg>${tip}`);
  }
}
