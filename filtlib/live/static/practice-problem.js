// The form of one practice problem: its boxes, hints, marks and solution.

import { arrange, make, makeButton, say } from "./dom.js";
import { Box, counted, Drawn, keep, spoken, Steps, tooLong, typedIn, visit } from "./practice-parts.js";
import { after, fingerprint, isUnaided } from "./practice-records.js";
import { store } from "./practice-store.js";

const AFRESH = { order: "", answer: "", work: "" };
const printOf = ([part, text]) => fingerprint(`${part} ${text}`);

export class Problem {
  constructor(host) {
    Object.assign(this, { host, drawn: new Drawn(host), steps: new Steps(host) });
    this.parts = make("div", { class: "fl-parts" });
    this.origin = make("p", { class: "fl-quiet" });
    this.score = make("div", { class: "fl-score", role: "status" });
    const mark = makeButton("Mark my answers", () => this.submit(), { class: "fl-button fl-main" });
    this.next = makeButton("Try another problem", () => this.leave({ press: "deal" }));
    this.reveal = makeButton("", () => {
      this.revealing = true;
      this.ask({ press: "reveal" });
    });
    this.hide = makeButton("Hide the solution", () => {
      this.hiding = true;
      this.ask({ set: { steps: 0 } });
    });
    this.element = make(
      "div",
      {},
      store.warning(),
      this.origin,
      this.parts,
      make("div", { class: "fl-row" }, mark, this.score, this.next),
      this.drawn.element,
      this.steps.element,
      make("div", { class: "fl-row" }, this.reveal, this.hide),
    );
    store.watch(this.element, "change", () => this.question && this.draw());
    store.watch(this.element, "import", () => this.resume());
    store.watch(this.element, "erase", () => this.ask({ set: { ...AFRESH, steps: 0 } }));
    store.watch(this.element, "practise", ({ detail }) => {
      if (this.element.isConnected) this.leave({ set: { ...detail, ...AFRESH, steps: 0 } });
    });
  }

  get record() {
    return store.get("problem", this.question.name);
  }

  note(fields) {
    store.add("problem", this.question.name, { topic: this.question.topic, ...fields });
  }

  /** Record that help has been seen. That takes nothing from a problem which is already solved. */
  help(fields = {}) {
    this.note({ helped: after(this.record.solved), ...fields });
  }

  /** Send `request` once Python has started, unless another problem has been dealt by then. */
  async ask(request) {
    const { name } = this.question;
    this.waiting = true;
    this.draw();
    await this.host.started();
    if (this.question.name === name) this.host.ask(request);
  }

  leave(request) {
    this.host.ask(request);
    const figure = this.element.closest(".fl-jupyter") ?? this.element.closest(".fl-figure");
    figure.querySelector("select")?.focus({ preventScroll: true });
    figure.scrollIntoView({ behavior: "instant" });
  }

  send(answers) {
    const work = Object.keys(answers).length ? JSON.stringify({ problem: this.question.name, answers }) : "";
    this.ask({ set: { ...AFRESH, work } });
  }

  submit() {
    const answers = typedIn(this.question);
    for (const part of tooLong(this.question)) delete answers[part];
    if (Object.keys(answers).length) this.note({ tried: Object.entries(answers).map(printOf), touched: Date.now() });
    else this.boxes[0].input.focus();
    this.send(answers);
  }

  /** Have the answers marked again that were marked when the student last saw this problem. */
  resume() {
    const { tried } = this.record;
    const confirmed = Object.entries(typedIn(this.question)).filter((entry) => tried.includes(printOf(entry)));
    if (confirmed.some(([part, text]) => this.question.answers[part] !== text)) this.send(Object.fromEntries(confirmed));
  }

  /** Put answers that came with a link into the boxes. If they earn marks, they are help. */
  adopt() {
    const { question } = this;
    const [{ tried }, own] = [this.record, typedIn(question)];
    const given = Object.entries(question.answers).filter((entry) => !tried.includes(printOf(entry)));
    if (!given.length) return;
    if (given.some(([part, text]) => question.verdicts[part].score && own[part] !== text)) this.help();
    for (const [part, text] of given) keep(question, part, text, { aside: true });
    this.note({ tried: given.map(printOf) });
    say(this.origin, "Some of these answers came with the link that you opened.");
  }

  show(question) {
    const fresh = question.name !== this.question?.name;
    const grown = question.steps.length > (this.question?.steps.length ?? 0);
    const answered = Object.keys(question.answers).length > 0;
    const emptied = !answered && !this.waiting; // by Reset, or by a link to this same problem
    Object.assign(this, { question, waiting: false });
    if (fresh) this.build();
    if (question.steps.length) this.help({ touched: grown ? Date.now() : 0 });
    this.adopt();
    const { score, outOf } = question;
    if (answered) this.note({ score, outOf, solved: score === outOf ? after(this.record.helped) : 0 });
    this.drawn.show(question);
    this.steps.show(question);
    this.draw();
    if (this.revealing && grown) visit(this.steps.element.lastChild.firstChild);
    if (this.hiding && !question.steps.length) visit(this.reveal);
    if (grown || fresh || !question.steps.length) this.revealing = this.hiding = false;
    if (fresh || emptied) this.resume();
  }

  build() {
    say(this.origin, "");
    this.boxes = this.question.parts.map((part, index) => {
      const box = new Box(this.question, index, () => this.submit());
      box.hints = this.host.passage();
      box.hints.element.classList.add("fl-hints");
      box.hints.element.ariaLive = "polite";
      box.more = makeButton("", () => {
        const seen = (this.record.hints[part.name] ?? 0) + 1;
        this.help({ hints: { [part.name]: seen }, touched: Date.now() });
        if (box.more.hidden) box.input.focus();
      });
      box.row.append(box.more);
      box.element.append(box.hints.element);
      return box;
    });
    arrange(this.parts, this.boxes.map((box) => box.element));
  }

  draw() {
    const { question, record } = this;
    for (const box of this.boxes) {
      const { name, hints } = box.part;
      const verdict = box.show(record.typed[name]?.text ?? "", question, { others: record.others[name] });
      const [seen, done] = [record.hints[name] ?? 0, verdict?.status === "right"];
      box.hints.show({ content: done ? "" : hints.slice(0, seen).map((hint) => `<div>${hint}</div>`).join("") });
      box.more.hidden = done || seen >= hints.length;
      say(box.more, `Hint ${seen + 1} of ${hints.length}`);
      box.more.ariaLabel = `${box.more.textContent}: ${spoken(box.part)}`;
    }
    say(this.score, this.waiting ? "Working…" : this.standing(record));
    this.next.hidden = question.score < question.outOf;
    this.reveal.hidden = question.steps.length >= question.stepCount;
    say(this.reveal, question.steps.length ? "Show the next step" : "Show a step of the solution");
    this.hide.hidden = !question.steps.length;
  }

  standing(record) {
    const { answers, verdicts, score, outOf } = this.question;
    const carried = Object.values(verdicts).reduce((sum, each) => sum + (each.status === "carried") * each.score, 0);
    const marks = `${score} of ${counted(outOf, "mark")}${carried ? `, with ${carried} carried forward` : ""}.`;
    const how = isUnaided(record) ? "unaided" : "with help";
    let state = record.helped ? "You have had help with this problem." : "";
    if (record.solved) state = score === outOf ? `✓ Solved ${how}.` : `You solved this problem earlier, ${how}.`;
    return `${Object.keys(answers).length ? marks : ""} ${state}`.trim();
  }
}
