// Small helpers for elements, words and numbers.

// The same rule as markup.SUBSCRIPT, with the letter before the subscript captured.
const SUBSCRIPT = /((?:^|[^A-Za-z_])\p{L})_(?:\{([^{}]{1,12})\}|([A-Za-z0-9]{1,4})(?!\w))/gu;

export function make(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name, value);
    else made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

export const makeButton = (words, click, more = {}) =>
  make("button", { type: "button", class: "fl-button", click, ...more }, words);

/** Return an unseen file input, which gives each file that the reader picks to `chosen`. */
export function makePicker(id, accept, chosen) {
  const change = () => {
    if (picker.files[0]) chosen(picker.files[0]);
    picker.value = ""; // or choosing the same file again, after mending it, would do nothing
  };
  const picker = make("input", { type: "file", id, accept, class: "fl-unseen", change });
  return picker;
}

/** Return an id of its own. It is random, because in a notebook each figure has a copy of this module. */
export const newId = () => `fl-${Math.random().toString(36).slice(2)}`;

export const escaped = (text) => String(text).replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);

function lowered(text, open, close) {
  const lower = (_, letter, long, short) => letter + open + (long ?? short) + close;
  return escaped(text).replace(SUBSCRIPT, lower);
}

export const htmlLabel = (text) => lowered(text, "<sub>", "</sub>");
export const plainLabel = (text) => text.replace(SUBSCRIPT, "$1$2$3");
// Firefox has no baseline-shift, so an invisible character climbs back to the line.
export const svgLabel = (text) =>
  lowered(text, '<tspan dy="0.3em" font-size="75%">', '</tspan><tspan dy="-0.225em">\u200b</tspan>');

const lastWritten = new WeakMap();

/** Set an element's HTML unless it is already that, and say whether it changed. */
export function rewrite(element, html) {
  if (lastWritten.get(element) === html) return false;
  lastWritten.set(element, html);
  element.innerHTML = html;
  return true;
}

/** Set an element's text unless it is already that, so that a screen reader does not repeat it. */
export function say(element, words) {
  if (element.textContent !== words) element.textContent = words;
}

/** Make `children` the children of `parent`, without disturbing those that stay. */
export function arrange(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  });
}

let pressed = false;
for (const type of ["pointerdown", "pointerup", "pointercancel", "pointermove"]) {
  globalThis.addEventListener?.(type, (event) => (pressed = event.buttons > 0), { capture: true, passive: true });
}

/** Say whether the reader may be dragging something. */
export const pointerIsDown = () => pressed;

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
export const tidy = (value, digits = 12) => Number(value.toPrecision(digits));
export const raised = (power) =>
  String(power).replace(/./g, (c) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(c)]);

export function numeral(value) {
  const size = Math.abs(value);
  if (!size || (size >= 1e-4 && size < 1e7)) return String(tidy(value)).replace("-", "−");
  const [digits, power] = tidy(value).toExponential().split("e");
  return `${digits.replace("-", "−")}×10${raised(Number(power))}`;
}

/** Return the number with the fewest digits between `a` and `b`. */
export function roundest(a, b) {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  if (low <= 0 && high >= 0) return 0;
  for (let digits = 1; digits < 12; digits++) {
    const value = tidy((low + high) / 2, digits);
    if (value >= low && value <= high) return value;
  }
  return tidy(low);
}

/** Have the browser save `content` as the file `name`. */
export function save(content, name) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function copyText(text, button) {
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page served over plain HTTP has no clipboard object.
    const box = make("textarea", { class: "fl-unseen" }, text);
    button.after(box);
    box.select();
    copied = document.execCommand("copy");
    box.remove();
    button.focus();
  }
  button.dataset.words ??= button.textContent;
  button.textContent = copied ? "Copied" : "Could not copy";
  setTimeout(() => (button.textContent = button.dataset.words), 1500);
}
