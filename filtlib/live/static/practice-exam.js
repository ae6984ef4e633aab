// A mock exam: several problems on one paper, with no hints or marks until it is handed in.

import { arrange, make, makeButton, newId, say } from "./dom.js";
import { Box, counted, Drawn, Steps, tooLong, typedIn, visit } from "./practice-parts.js";
import { after, MOST_QUESTIONS } from "./practice-records.js";
import { store } from "./practice-store.js";

const USUAL_QUESTIONS = 4;

const random = () => crypto.getRandomValues(new Uint32Array(1))[0];
const dated = (time) => new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });

function menu(words, options, chosen) {
  const id = newId();
  const select = make("select", { id }, ...options.map(([value, title]) => make("option", { value }, title)));
  select.value = chosen;
  return [select, make("div", { class: "fl-field" }, make("label", { for: id }, words), select)];
}

/** Return `count` of `topics` in a random order. None comes twice until all have come once. */
function drawn(topics, count) {
  const picked = [];
  for (let left = []; picked.length < count; ) {
    if (!left.length) left = [...topics];
    picked.push(...left.splice(random() % left.length, 1));
  }
  return picked;
}

/** One question of the paper. */
class Question {
  constructor(host, question, number, enter) {
    Object.assign(this, { number, drawn: new Drawn(host), steps: new Steps(host), statement: host.passage() });
    this.boxes = question.parts.map((_, index) => new Box(question, index, enter));
    this.heading = make("p", { class: "fl-heading" });
    this.solution = make("details", { class: "fl-fold" }, make("summary", {}, `The solution of question ${number}`), this.steps.element);
    this.solution.addEventListener("toggle", () => this.steps.show(this.question));
    const parts = make("div", { class: "fl-parts" }, ...this.boxes.map((box) => box.element));
    const children = [this.heading, this.statement.element, parts, this.drawn.element, this.solution];
    this.element = make("div", { class: "fl-question", role: "group", "aria-label": `Question ${number}` }, ...children);
  }

  show(question) {
    this.question = question;
    const { parts, verdicts, score, title } = question;
    const worth = counted(parts.reduce((sum, part) => sum + part.marks, 0), "mark");
    say(this.heading, `Question ${this.number}. ${verdicts ? `${title}: ${score} of ${worth}` : `[${worth}]`}`);
    this.statement.show({ content: question.statement });
    this.drawn.show(question.read ? question : {});
    this.solution.hidden = !verdicts;
  }

  /** Show what is typed, or else the `answers` that were handed in. */
  fill(answers) {
    const { typed, others } = store.get("problem", this.question.name);
    for (const box of this.boxes) {
      const { name } = box.part;
      if (answers) box.show(answers[name] ?? "", this.question, { final: true });
      else box.show(typed[name]?.text ?? "", {}, { others: others[name] });
    }
  }
}

export class Exam {
  constructor(host) {
    Object.assign(this, { host, questions: [] });
    this.result = make("p", { class: "fl-score", role: "status" });
    this.paper = make("div", { class: "fl-paper" });
    this.query = make("span", { role: "status" });
    this.hand = makeButton("Hand in", () => this.handIn(), { class: "fl-button fl-main" });
    const close = () => {
      this.reviewed = undefined;
      this.draw();
      visit(this.start);
    };
    this.close = makeButton("Close this exam", close);
    this.setup = make("div", { class: "fl-setup" });
    this.past = make("ul", { class: "fl-list", "aria-label": "Your mock exams" });
    const foot = make("div", { class: "fl-row" }, this.hand, this.close, this.query);
    this.element = make("div", {}, store.warning(), this.result, this.paper, foot, this.setup, this.past);
    store.watch(this.element, "change", () => this.data && this.draw());
  }

  buildSetup({ topics, levels }) {
    const counts = Array.from({ length: MOST_QUESTIONS - 1 }, (_, index) => [index + 2, index + 2]);
    const [count, countField] = menu("Questions", counts, USUAL_QUESTIONS);
    const [level, levelField] = menu("Level of the exam", levels.map((title, index) => [index + 1, title]), 1);
    const ticks = topics.map(({ key }) => make("input", { type: "checkbox", value: key, checked: "" }));
    const summary = make("summary");
    const refusal = make("span", { class: "fl-fail", role: "alert" });
    const chosen = () => ticks.filter((tick) => tick.checked).map((tick) => tick.value);
    const change = () => {
      say(summary, `Topics in the exam: ${chosen().length} of ${topics.length}`);
      say(refusal, "");
    };
    const tickAll = (checked) => () => change(ticks.forEach((tick) => (tick.checked = checked)));
    const fold = make(
      "details",
      { class: "fl-fold", change },
      summary,
      make("div", { class: "fl-ticks" }, ...ticks.map((tick, index) => make("label", {}, tick, topics[index].title))),
      make("div", { class: "fl-row" }, makeButton("Choose all", tickAll(true)), makeButton("Choose none", tickAll(false))),
    );
    const start = () => {
      if (!chosen().length) return (fold.open = true), say(refusal, "Choose at least one topic.");
      const name = `exam ${random()}`;
      const questions = drawn(chosen(), Number(count.value)).map((topic, n) => `${topic}/${level.value}/${name}-${n + 1}`);
      this.visiting = true;
      return store.add("exam", name, { questions, started: Date.now() });
    };
    this.start = makeButton("Start a mock exam", start, { class: "fl-button fl-main" });
    this.setup.append(make("div", { class: "fl-row" }, countField, levelField), fold, make("div", { class: "fl-row" }, this.start, refusal));
    change();
  }

  show(data) {
    if (!this.data) this.buildSetup(data);
    if (data.paper === this.asked || data.paper === "") this.asked = undefined;
    const names = (questions) => JSON.stringify(questions.map((question) => question.name));
    if (names(data.questions) !== names(this.data?.questions ?? [])) {
      this.questions = data.questions.map((each, index) => new Question(this.host, each, index + 1, () => this.nextBox()));
      arrange(this.paper, this.questions.map((question) => question.element));
    }
    this.data = data;
    this.paper.hidden = false; // a plot measures its room as it is drawn
    this.questions.forEach((question, index) => question.show(data.questions[index]));
    this.draw();
  }

  nextBox() {
    const stops = [...this.paper.querySelectorAll("textarea")];
    const next = stops[stops.indexOf(document.activeElement) + 1];
    if (next) next.focus();
  }

  handIn() {
    const { questions } = this.data;
    const long = questions.findIndex((question) => tooLong(question).length);
    if (long >= 0) return say(this.query, `An answer to question ${long + 1} is too long. Shorten it first.`);
    const answers = questions.map(typedIn);
    const empty = questions.flatMap(({ parts }, index) => parts.filter((part) => !answers[index][part.name])).length;
    if (empty && !this.warned) {
      this.warned = true;
      say(this.hand, "Hand in anyway");
      return say(this.query, `You have left ${counted(empty, "part")} empty. You cannot change an answer after you hand in.`);
    }
    this.visiting = true;
    return store.add("exam", this.name, { handed: { time: after(store.get("exam", this.name).started), answers } });
  }

  /** Record the marks. The solutions are seen from now on, which is after the problems were solved. */
  record({ handed: { time } }) {
    const { questions } = this.data;
    const total = (field) => questions.reduce((sum, question) => sum + question[field], 0);
    for (const { name, topic, score, outOf } of questions) {
      store.add("problem", name, { topic, score, outOf, solved: score === outOf ? time : 0, helped: time + 1, touched: time });
    }
    store.add("exam", this.name, { score: total("score"), outOf: total("outOf") });
  }

  /** Choose the exam to show: one that is not yet marked, or else the one being looked over. */
  choose(exams) {
    const open = [...exams].find(([name, { outOf }]) => !outOf && name !== this.undealt)?.[0];
    this.name = this.reviewed = open ?? (exams.has(this.reviewed) ? this.reviewed : undefined);
    return exams.get(this.name);
  }

  draw() {
    if (this.recording) return;
    const exams = new Map([...store.all("exam")].sort(([, a], [, b]) => b.started - a.started));
    let exam = this.choose(exams);
    const wanted = exam ? JSON.stringify({ questions: exam.questions, answers: exam.handed?.answers }) : "";
    const arrived = Boolean(exam) && wanted === this.data.paper;
    if (arrived && this.data.fault) {
      [this.undealt, this.reviewed, exam] = [this.name];
    } else if (arrived && exam.handed) {
      this.recording = true;
      this.record(exam);
      this.recording = false;
      exams.set(this.name, (exam = store.get("exam", this.name)));
    } else if (exam && !arrived && wanted !== this.asked) {
      this.asked = wanted;
      this.host.started().then(() => this.host.ask({ set: { paper: wanted } }));
    }
    this.warned = false;
    say(this.query, "");
    say(this.hand, "Hand in");
    const shown = Boolean(exam) && arrived;
    this.paper.hidden = !shown;
    this.hand.hidden = !shown || Boolean(exam.handed);
    this.close.hidden = !shown || !exam.handed;
    this.setup.hidden = this.past.hidden = Boolean(exam);
    if (shown) this.questions.forEach((question, index) => question.fill(exam.handed && (exam.handed.answers[index] ?? {})));
    say(this.result, exam ? this.headline(exam, shown) : (this.data.fault ?? ""));
    if (!exam) this.list(exams);
    if (this.visiting && exam) visit(this.result);
    if (shown) this.visiting = false;
  }

  headline({ questions, started, handed, score, outOf }, shown) {
    if (!shown) return handed ? "Marking your exam…" : "Preparing your exam…";
    if (!handed) return `You started this exam of ${counted(questions.length, "question")} on ${dated(started)}.`;
    const minutes = Math.max(1, Math.round((handed.time - started) / 60_000));
    const took = minutes <= 300 ? ` You took ${counted(minutes, "minute")}.` : "";
    return `You earned ${score} of ${outOf} marks (${Math.round((100 * score) / outOf)}%).${took}`;
  }

  list(exams) {
    const marked = [...exams].filter(([, { outOf }]) => outOf);
    if (this.listed === (this.listed = JSON.stringify(marked))) return;
    const row = ([name, { started, score, outOf }]) => {
      const review = () => {
        Object.assign(this, { reviewed: name, visiting: true });
        this.draw();
      };
      const button = makeButton("Review", review, { "aria-label": `Review the exam of ${dated(started)}` });
      return make("li", {}, make("span", {}, dated(started)), make("b", {}, `${score} of ${outOf} marks`), button);
    };
    this.past.replaceChildren(...marked.map(row));
  }
}
