// A demo's parameters as native inputs. Each kind returns its `parts` and a way to `show` a value.

import { clamp, escaped, htmlLabel, make, makeButton, makePicker, newId, plainLabel, rewrite, roundest, tidy } from "./dom.js";

const LOG_STEPS = 200;

/** Return a slider's attributes, and the maps between its positions and the values. */
function track({ kind, low, high, step, log }, adjusted) {
  if (log) {
    const at = (position) => low * (high / low) ** (position / LOG_STEPS);
    const inner = (position) => roundest(at(position - 0.49), at(position + 0.49));
    return {
      range: { min: 0, max: LOG_STEPS, step: 1 },
      position: (value) => (LOG_STEPS * Math.log(Math.max(value / low, 1))) / Math.log(high / low),
      value: (position) => ({ 0: low, [LOG_STEPS]: high })[position] ?? inner(position),
    };
  }
  if (adjusted && kind === "slider") step = 10 ** Math.floor(Math.log10((high - low) / 50));
  // Unless the steps lead from one end to the other, they fall on round numbers.
  const even = !adjusted && Number.isInteger(tidy((high - low) / step));
  const end = (value, round) => (even ? value : tidy(round(tidy(value / step)) * step));
  return {
    range: { min: end(low, Math.floor), max: end(high, Math.ceil), step },
    position: (value) => value,
    value: (position) => clamp(tidy(position), low, high),
  };
}

function slide(range, position) {
  if (position !== undefined) range.value = position;
  const part = (range.valueAsNumber - range.min) / (range.max - range.min);
  range.style.setProperty("--filled", `${100 * part || 0}%`);
}

/** Return a number for a box: as it is if ten digits hold it, and otherwise, like 0.4π, to six. */
const brief = (value) => (tidy(value, 10) === tidy(value) ? tidy(value) : tidy(value, 6));

/** Return a text box that calls `set` on Enter or on leaving it, even if it was retyped as it was. */
function textBox(attributes, set) {
  const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  const box = make("input", { type: "text", ...plain, ...attributes });
  const commit = () => {
    if (!box.typing) return;
    box.typing = false;
    set(box.value);
  };
  box.addEventListener("input", () => (box.typing = true));
  box.addEventListener("keydown", (event) => event.key === "Enter" && !event.isComposing && commit());
  for (const type of ["change", "blur"]) box.addEventListener(type, commit);
  return box;
}

function numberControl(item, id, set) {
  let scale;
  const range = make("input", { type: "range", id });
  const box = textBox({ class: "fl-number" }, set); // Python reads the text
  const unit = make("span", { class: "fl-unit" });
  range.addEventListener("input", () => {
    box.value = scale.value(range.valueAsNumber);
    slide(range);
    set(Number(box.value));
  });
  const show = (value, now, typed) => {
    scale = track(now, now.low !== item.low || now.high !== item.high);
    for (const [name, limit] of Object.entries(scale.range)) {
      if (range[name] !== String(limit)) range[name] = limit;
    }
    slide(range, scale.value(range.valueAsNumber) === value ? undefined : scale.position(value));
    if (!box.typing && box.value !== String(value)) box.value = typed ?? brief(value);
    box.setAttribute("aria-invalid", typed !== undefined);
    box.style.width = `${clamp(box.value.length + 1.8, 6.8, 14)}ch`;
    range.setAttribute("aria-valuetext", `${value} ${now.unit}`.trim());
    box.setAttribute("aria-label", `${plainLabel(now.label)}, exact value`);
    rewrite(unit, htmlLabel(now.unit));
  };
  return { parts: [box, unit, range], show };
}

function stepsControl({ options }, id, set) {
  const range = make("input", { type: "range", id, min: 0, max: options.length - 1 });
  // The slider says its own value, but the buttons do not.
  const name = make("b", { "aria-live": "polite" });
  range.addEventListener("focus", () => name.setAttribute("aria-live", "off"));
  range.addEventListener("blur", () => name.setAttribute("aria-live", "polite"));
  const move = (by) => set(clamp(range.valueAsNumber + by, 0, options.length - 1));
  range.addEventListener("input", () => move(0));
  const back = makeButton("‹", () => move(-1), { "aria-label": "Previous" });
  const on = makeButton("›", () => move(1), { "aria-label": "Next" });
  const show = (value) => {
    slide(range, value);
    rewrite(name, htmlLabel(options[value][1]));
    range.setAttribute("aria-valuetext", plainLabel(options[value][1]));
  };
  return { parts: [name, make("div", { class: "fl-stepper" }, back, range, on)], show };
}

function choiceControl({ options }, id, set) {
  const menu = make("select", { id, change: () => set(options[menu.selectedIndex][0]) });
  const show = (value, now) => {
    options = now.options;
    rewrite(menu, options.map(([, title]) => `<option>${escaped(plainLabel(title))}</option>`).join(""));
    menu.selectedIndex = options.findIndex(([each]) => each === value);
  };
  show(undefined, { options });
  return { parts: [menu], show };
}

function toggleControl(_, id, set) {
  const box = make("input", { type: "checkbox", id, change: () => set(box.checked) });
  return { parts: [box], show: (value) => (box.checked = value) };
}

function textControl(item, id, set) {
  const box = textBox({ id, placeholder: item.hint }, set);
  const show = (value) => box.typing || box.value === value || (box.value = value);
  return { parts: [box], show };
}

function fileControl(item, id, set) {
  const picker = makePicker(id, item.hint, set);
  const name = make("span", { class: "fl-unit", id: `${id}-name` });
  picker.setAttribute("aria-describedby", name.id);
  const face = make("span", { class: "fl-button", click: () => picker.click() }, "Choose a file…");
  const show = (value) => (name.textContent = value ?? "none chosen");
  return { parts: [make("div", { class: "fl-row" }, picker, face, name)], show };
}

const KINDS = {
  slider: numberControl,
  integer: numberControl,
  steps: stepsControl,
  choice: choiceControl,
  toggle: toggleControl,
  text: textControl,
  file: fileControl,
};

/** While `stale`, take away the verdicts, sounds and files of `blocks`: they are of other settings. */
export function withhold({ element, top }, stale) {
  element.inert = stale;
  // Text above the controls keeps its room, or they would move under the pointer.
  if (top) element.style.visibility = stale ? "hidden" : "";
  else element.hidden = stale;
}

/** Return a control's `element`, and `show(values, adjusted, waiting, typed)` to update it. */
export function makeControl(name, item, { ask, choose, refuse }) {
  const id = newId();
  const set = (value) => {
    if (!(value instanceof File)) ask({ set: { [name]: value } });
    else if (value.size <= item.high) choose(name, value);
    else refuse(`${value.name} is over the limit of ${item.high / 1e6} MB. Choose a shorter recording.`);
  };
  const pressed = item.kind === "button";
  const label = pressed ? makeButton("", () => ask({ press: name })) : make("label", { for: id });
  const { parts = [], show } = pressed ? {} : KINDS[item.kind](item, id, set);
  const attributes = { class: `fl-control fl-is-${item.kind}`, "data-name": name };
  const element = make("div", attributes, label, ...parts);
  element.classList.toggle("fl-long", item.kind === "text" && item.high > 40);
  return {
    element,
    show(values, adjusted, waiting = false, typed = undefined) {
      const now = { ...item, ...adjusted };
      const hidden = item.hidden || !Object.entries(item.when).every(([key, any]) => any.includes(values[key]));
      if (hidden && element.hidden) return;
      element.hidden = hidden;
      rewrite(label, `<span>${htmlLabel(now.label)}</span>`);
      if (!waiting) show?.(values[name], now, typed);
    },
  };
}
