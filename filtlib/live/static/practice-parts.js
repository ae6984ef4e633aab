// What a practice problem and an exam question share: the boxes, their verdicts, and the solution.

import { arrange, escaped, htmlLabel, make, makeButton, newId, plainLabel, rewrite } from "./dom.js";
import { Picture } from "./picture.js";
import { after } from "./practice-records.js";
import { store } from "./practice-store.js";

const HEADS = {
  right: "✓",
  carried: "✓ Carried forward:",
  wrong: "✗",
  unreadable: "✗ This cannot be read:",
  blank: "✗",
};

export const counted = (number, word) => `${number} ${word}${number === 1 ? "" : "s"}`;

/** Keep `text` as what is in the box for `part` of the question. */
export function keep({ name, topic }, part, text, { aside = false } = {}) {
  const old = store.get("problem", name).typed[part];
  const others = aside && old?.text.trim() && old.text.trim() !== text.trim() ? { [part]: [old.text] } : {};
  store.add("problem", name, { topic, others, typed: { [part]: { text, time: after(old?.time) } }, touched: Date.now() });
}

/** Return what is in each box of the question that is not empty, by the part's name. */
export function typedIn({ name, parts }) {
  const { typed } = store.get("problem", name);
  return Object.fromEntries(parts.map((part) => [part.name, typed[part.name]?.text.trim()]).filter(([, text]) => text));
}

/** Return the names of the parts whose answers are too long to be marked. */
export const tooLong = (question) =>
  Object.entries(typedIn(question)).filter(([, text]) => text.length > question.longest).map(([part]) => part);

function verdictHtml({ status, score, out_of: outOf, reason }) {
  const [sentence, ...pointer] = reason.split("\n");
  const head = status === "unreadable" ? HEADS[status] : `${HEADS[status]} ${score} of ${counted(outOf, "mark")}.`;
  const place = pointer.length ? `<pre class="fl-scroll">${escaped(pointer.join("\n"))}</pre>` : "";
  return `<b class="${score ? "fl-pass" : "fl-fail"}">${head}</b> ${htmlLabel(sentence)}${place}`;
}

/** The box for one part. Enter calls `enter`. */
export class Box {
  constructor(question, index, enter) {
    const part = question.parts[index];
    Object.assign(this, { question, part });
    const [id, verdictId] = [newId(), newId()];
    this.input = make("textarea", {
      id,
      rows: 1,
      placeholder: part.example ? `For example: ${part.example}` : "",
      autocomplete: "off",
      autocapitalize: "off",
      autocorrect: "off",
      spellcheck: "false",
      enterkeyhint: "done",
      "aria-describedby": verdictId,
      input: () => keep(question, part.name, this.input.value),
      keydown: (event) => {
        if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
        event.preventDefault();
        enter();
      },
    });
    const label = make("label", { for: id });
    const worth = `<span class="fl-quiet">[${counted(part.marks, "mark")}]</span>`;
    rewrite(label, `<b>(${String.fromCharCode(97 + index)})</b> ${htmlLabel(part.prompt)} ${worth}`);
    this.verdict = make("div", { class: "fl-verdict", id: verdictId, "aria-live": "polite" });
    this.right = make("div", { class: "fl-quiet" });
    this.others = make("div", { class: "fl-others" });
    this.row = make("div", { class: "fl-answer" }, this.input);
    const children = [label, this.row, this.verdict, this.right, this.others];
    this.element = make("div", { class: "fl-part", "data-part": part.name }, ...children);
  }

  /** Show `text`, and the verdict of `marked` if it is about that text. Return the verdict. */
  show(text, marked, { others = [], final = false } = {}) {
    const { input, part } = this;
    if (input.value !== text.replace(/\r\n?/g, "\n")) input.value = text;
    input.readOnly = final;
    if (final) input.placeholder = "";
    if (!CSS.supports("field-sizing", "content")) {
      input.style.height = "";
      if (input.scrollHeight > input.clientHeight) input.style.height = `${input.scrollHeight + 2}px`;
    }
    const current = (marked.answers?.[part.name] ?? "") === text.trim() && (final || text.trim());
    const verdict = current ? marked.verdicts?.[part.name] : undefined;
    let note = marked.verdicts && text.trim() ? '<span class="fl-quiet">Not marked yet. Press Enter.</span>' : "";
    if (text.trim().length > this.question.longest) {
      note = `<b class="fl-fail">✗ This is too long.</b> An answer may have ${this.question.longest} characters. Keep fewer digits.`;
    }
    rewrite(this.verdict, verdict ? verdictHtml(verdict) : note);
    this.element.dataset.status = verdict?.status ?? "";
    input.setAttribute("aria-invalid", Boolean(verdict && !verdict.score));
    const right = verdict?.status === "right" ? undefined : marked.right?.[part.name];
    rewrite(this.right, right ? `A right answer: <code>${escaped(right)}</code>` : "");
    this.showOthers(verdict?.status === "right" ? [] : others.filter((other) => other.trim() !== text.trim()));
    return verdict;
  }

  showOthers(texts) {
    if (this.listed === (this.listed = JSON.stringify(texts))) return;
    const offer = (text) => {
      const restore = () => {
        keep(this.question, this.part.name, text, { aside: true });
        this.input.focus();
      };
      const button = makeButton("Put it back", restore, { "aria-label": `Put it back: ${text}` });
      return make("div", { class: "fl-row" }, make("span", {}, "Your other answer: ", make("code", {}, text)), button);
    };
    this.others.replaceChildren(...texts.map(offer));
  }
}

/** The mask with the student's filter over it, and that filter as it was read. */
export class Drawn {
  constructor(host) {
    this.picture = new Picture(() => {});
    this.read = host.passage();
    this.fold = make("details", { class: "fl-fold" }, make("summary", {}, "Your transfer function, as it was read"), this.read.element);
    this.element = make("div", { class: "fl-drawing" }, this.picture.element, this.fold);
  }

  show({ picture, read = "" }) {
    this.element.hidden = !picture;
    this.fold.hidden = !read;
    if (picture) this.picture.show(picture);
    this.read.show({ content: read });
  }
}

/** The steps of the worked solution that have been asked for. */
export class Steps {
  constructor(host) {
    Object.assign(this, { host, passages: [], element: make("div", { class: "fl-steps" }) });
  }

  show({ steps = [], stepCount }) {
    this.passages = steps.map((_, index) => this.passages[index] ?? this.host.passage());
    arrange(this.element, this.passages.map((passage) => passage.element));
    for (const [index, { title, html }] of steps.entries()) {
      const heading = `<p class="fl-heading" tabindex="-1">Step ${index + 1} of ${stepCount}: ${htmlLabel(title)}</p>`;
      this.passages[index].show({ content: heading + html });
    }
  }
}

/** Move the keyboard's focus, and the page, to `element`. */
export function visit(element) {
  if (!element.matches("button, textarea, select")) element.tabIndex = -1;
  element.focus({ preventScroll: true });
  const { top } = element.getBoundingClientRect();
  if (top < 80 || top > 0.6 * innerHeight) element.scrollIntoView({ block: "center", behavior: "instant" });
}

export const spoken = (part) => plainLabel(part.label);

/** Ask the page's problem form to open the problem `deal`: its topic, level and seed. */
export function practise(deal) {
  if (document.documentElement.classList.contains("fl-embedded")) {
    // An embedded figure is alone on its page, and the problem's own page is beside it.
    location.assign(`practice.practice.html#${new URLSearchParams({ v: 1, ...deal })}`);
  } else store.dispatchEvent(new CustomEvent("practise", { detail: deal }));
}
