// What has been solved in each topic, what to try next, and the buttons that export and import it.

import { make, makeButton, makePicker, newId, save, say } from "./dom.js";
import { counted, practise } from "./practice-parts.js";
import { dealOf, fromFile, isUnaided } from "./practice-records.js";
import { store } from "./practice-store.js";

const LEVELS = [1, 2, 3];

/** Return a topic's counts, the levels solved unaided, and the problem to try `next`. */
function standing(topic, problems, withheld) {
  const own = [...problems].filter(([name, record]) => record.topic === topic.key && !withheld.includes(name));
  const records = own.map(([name, record]) => ({ ...record, deal: dealOf(name) })).sort((a, b) => b.touched - a.touched);
  const unaided = records.filter(isUnaided);
  const passed = LEVELS.filter((level) => unaided.some(({ deal }) => deal.level === level));
  const level = Math.min((passed.at(-1) ?? 0) + 1, LEVELS.at(-1));
  const [latest] = records;
  // Help that was not a hint was the solution, so there is nothing left to finish.
  const unfinished = Boolean(latest) && !latest.solved && (!latest.helped || Object.keys(latest.hints).length > 0);
  let seed = 1;
  while (problems.has(`${topic.key}/${level}/${seed}`)) seed++;
  return {
    ...topic,
    unaided: unaided.length,
    aided: records.filter((record) => record.solved).length - unaided.length,
    passed,
    latest,
    unfinished,
    complete: passed.includes(LEVELS.at(-1)),
    next: unfinished ? latest.deal : { topic: topic.key, level, seed: String(seed) },
  };
}

/** Return the topic to work on now, and why: the last one touched, until its top level is solved. */
function advice(topics) {
  const [last] = topics.filter((topic) => topic.latest).sort((a, b) => b.latest.touched - a.latest.touched);
  if (!last) return [topics[0], "You have not tried a problem yet. Start with the first topic, or choose any below."];
  if (last.unfinished) return [last, "Finish the problem that you started."];
  if (!last.complete && isUnaided(last.latest)) return [last, "You solved your last problem unaided, so go up a level."];
  if (!last.complete) return [last, "You did not solve your last problem unaided. Read its lesson again, and then try a new one."];
  const place = topics.indexOf(last);
  const following = [...topics.slice(place), ...topics.slice(0, place)].find((topic) => !topic.complete);
  if (following) return [following, `You have solved the hardest level of “${last.title}” unaided, so go on to the next topic.`];
  return [undefined, "You have solved the hardest level of every topic unaided. Try a mock exam."];
}

export class Progress {
  constructor(host) {
    this.host = host;
    this.advice = make("div", { class: "fl-advice" });
    this.list = make("ul", { class: "fl-list fl-topics", "aria-label": "Your progress by topic" });
    this.damage = make("div", { class: "fl-error", role: "status" });
    this.message = make("p", { role: "status" });
    const id = newId();
    const picker = makePicker(id, ".json,application/json", (file) => this.import(file));
    const ask = (asking) => () => {
      this.confirm.hidden = !asking;
      (asking ? this.confirm.lastChild : erase).focus();
    };
    const erase = makeButton("Delete my progress", ask(true));
    const eraseNow = () => {
      store.erase();
      ask(false)();
      this.report("Your progress has been deleted from this browser.");
    };
    const question = "Delete every answer, mark and exam from this browser? This cannot be undone.";
    const choices = [makeButton("Yes, delete", eraseNow), makeButton("No, keep it", ask(false))];
    this.confirm = make("div", { class: "fl-row", role: "group", "aria-label": question, hidden: "" }, question, ...choices);
    const tools = make(
      "div",
      { class: "fl-row" },
      makeButton("Export to a file", () => this.export(), { class: "fl-button fl-save" }),
      picker,
      make("label", { for: id, class: "fl-button" }, "Import from a file"),
      erase,
    );
    this.element = make("div", {}, store.warning(), this.damage, this.advice, this.list, tools, this.confirm, this.message);
    store.watch(this.element, "change", () => {
      clearTimeout(this.timer); // it reads every record, so it waits for a pause in the typing
      this.timer = setTimeout(() => this.draw(), 150);
    });
  }

  show({ topics }) {
    this.topics = topics;
    this.draw();
  }

  report(words, refused = false) {
    this.message.className = refused ? "fl-error" : "";
    this.message.textContent = words;
  }

  export() {
    const name = `filtlib-progress-${new Date().toLocaleDateString("sv")}.json`; // year, month, day
    save(store.export(), name);
    this.report(`Your progress has been exported as ${name}.`);
  }

  async import(file) {
    try {
      const records = await fromFile(file);
      const count = (kind) => counted(records.filter(([each]) => each === kind).length, kind);
      const outcome = store.import(records) ? "They have been merged with your work here." : "It has nothing that is not here already.";
      this.report(`${file.name} holds ${count("problem")} and ${count("exam")}. ${outcome}`);
    } catch (error) {
      this.report(`${file.name} was not imported, and nothing has changed. ${error.message}`, true);
    }
  }

  lesson({ lesson, title }) {
    if (!lesson) return "";
    const words = `Lesson ${Number(/\/(\d+)/.exec(lesson)?.[1]) || ""}`.trim();
    return make("a", { ...this.host.lessonLink(lesson), "aria-label": `${words}: ${title}` }, words);
  }

  opener({ title, next, unfinished }, more = {}) {
    const words = unfinished ? "Continue" : `Try level ${next.level}`;
    return makeButton(words, () => practise(next), { "aria-label": `${words}: ${title}`, ...more });
  }

  row(topic) {
    const level = (number) => {
      const passed = topic.passed.includes(number);
      const label = `Level ${number}: ${passed ? "" : "not yet "}solved unaided`;
      return make("span", { class: passed ? "fl-passed" : "", role: "img", "aria-label": label, title: label }, `${passed ? "✓" : ""}${number}`);
    };
    const counts = [topic.unaided && `${topic.unaided} solved unaided`, topic.aided && `${topic.aided} solved with help`];
    const words = counts.filter(Boolean).join(", ") || (topic.latest ? "None solved yet" : "Not tried yet");
    const detail = make("div", { class: "fl-quiet" }, words, topic.lesson ? " · " : "", this.lesson(topic));
    const name = make("div", {}, make("b", {}, topic.title), detail);
    return make("li", { "data-topic": topic.key }, name, make("div", { class: "fl-levels" }, ...LEVELS.map(level)), this.opener(topic));
  }

  draw() {
    const damaged = Object.keys(store.damaged()).length;
    const kept = "Nothing has been deleted: the damaged text is kept in this browser, and goes into any file that you export.";
    say(this.damage, damaged ? `${counted(damaged, "stored record")} cannot be read. ${kept}` : "");
    const problems = store.all("problem");
    const inOpenExams = [...store.all("exam").values()].flatMap(({ questions, outOf }) => (outOf ? [] : questions));
    const topics = this.topics.map((topic) => standing(topic, problems, inOpenExams));
    const [topic, reason] = advice(topics);
    // Drawing again would take the keyboard's focus from a button, so it is done only for a change.
    const seen = JSON.stringify([topic?.key, reason, topics.map((each) => ({ ...each, latest: Boolean(each.latest) }))]);
    if (this.seen === (this.seen = seen)) return;
    const offer = topic ? [make("div", { class: "fl-row" }, make("b", {}, topic.title), this.lesson(topic), this.opener(topic, { class: "fl-button fl-main" }))] : [];
    this.advice.replaceChildren(make("p", {}, make("b", {}, "What to try next. "), reason), ...offer);
    this.list.replaceChildren(...topics.map((each) => this.row(each)));
  }
}
