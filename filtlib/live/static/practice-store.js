// Keeps the records in the browser's local storage, one to a key.
//
// A change is merged into what is stored at that moment, so tabs do not overwrite each other. What
// storage refuses is held in memory and in the tab's history entry, which outlasts a reload.

import { make, say } from "./dom.js";
import { fingerprint, isRecord, joined, merged, toFile, VERSION } from "./practice-records.js";

const PREFIX = `filtlib practice v${VERSION} `;
const FAULTS = {
  blocked: "This browser blocks storage, so your work will be lost when you close this tab.",
  full: "This browser’s storage is full, so your latest work will be lost when you close this tab.",
};

const keyOf = (kind, name) => `${PREFIX}${kind} ${name}`;
const partsOf = (key) => /^(\w+) (.*)$/s.exec(key.slice(PREFIX.length))?.slice(1) ?? ["", ""];

function parsed(key, text) {
  try {
    const record = JSON.parse(text);
    return isRecord(...partsOf(key), record) ? record : undefined;
  } catch {
    return undefined;
  }
}

/** It sends "change" after any change, then "import" or "erase" if that was the cause. */
class Store extends EventTarget {
  constructor() {
    super();
    this.unsaved = new Map(history.state?.[PREFIX] ?? []);
    this.write(`${PREFIX}probe`, "");
    this.use((storage) => storage.removeItem(`${PREFIX}probe`));
    this.flush();
    addEventListener("storage", ({ key }) => (key ?? PREFIX).startsWith(PREFIX) && this.announce());
    addEventListener("pageshow", ({ persisted }) => persisted && this.announce());
    addEventListener("hashchange", () => this.holdInTab()); // a new entry starts empty
    addEventListener("pagehide", () => this.holdInTab());
  }

  use(action) {
    try {
      return action(localStorage);
    } catch (error) {
      this.fault = error.name === "QuotaExceededError" ? "full" : "blocked";
      return undefined;
    }
  }

  write(key, text) {
    return this.use((storage) => (storage.setItem(key, text), true));
  }

  stored() {
    const keys = this.use((storage) => Object.keys(storage)) ?? [];
    return keys.filter((key) => key.startsWith(PREFIX) && key !== `${PREFIX}probe`);
  }

  text(key) {
    return this.use((storage) => storage.getItem(key)) ?? null;
  }

  get(kind, name) {
    const key = keyOf(kind, name);
    return merged(kind, parsed(key, this.text(key)), this.unsaved.get(key));
  }

  /** Return a map of every record of one kind, by its name. */
  all(kind) {
    const keys = [...this.stored().filter((key) => parsed(key, this.text(key))), ...this.unsaved.keys()];
    const names = keys.map(partsOf).filter(([each]) => each === kind);
    return new Map(names.map(([, name]) => [name, this.get(kind, name)]));
  }

  /** Return the stored text that cannot be read, by its key. */
  damaged() {
    const entries = this.stored().map((key) => [key, this.text(key)]);
    return Object.fromEntries(entries.filter(([key, text]) => !parsed(key, text)));
  }

  /** Merge `fields` into a record. */
  add(kind, name, fields) {
    if (!this.put(kind, name, merged(kind, this.get(kind, name), fields))) return;
    this.flush();
    this.announce();
  }

  put(kind, name, record) {
    const changed = JSON.stringify(record) !== JSON.stringify(this.get(kind, name));
    if (changed) this.unsaved.set(keyOf(kind, name), record);
    return changed;
  }

  flush() {
    const waiting = this.unsaved.size;
    for (const key of this.unsaved.keys()) {
      const old = this.text(key);
      const clear = old === null || parsed(key, old) || this.write(`${PREFIX}damaged ${fingerprint(old)} ${key}`, old);
      if (clear && this.write(key, JSON.stringify(this.get(...partsOf(key))))) this.unsaved.delete(key);
    }
    if (waiting && !this.unsaved.size) this.fault = undefined;
    this.holdInTab();
  }

  holdInTab() {
    if (!this.unsaved.size && !history.state?.[PREFIX]?.length) return;
    try {
      history.replaceState({ ...history.state, [PREFIX]: [...this.unsaved] }, "");
    } catch {
      // Safari refuses a page that does this too often. The next change tries again.
    }
  }

  announce(cause) {
    for (const type of ["change", cause]) if (type) this.dispatchEvent(new Event(type));
  }

  export() {
    return toFile(this.all("problem"), this.all("exam"), this.damaged());
  }

  /** Merge what `fromFile` has read, and return how many records gained something. */
  import(records) {
    const gained = records.filter(([kind, name, record]) => this.put(kind, name, joined(kind, this.get(kind, name), record)));
    this.flush();
    this.announce("import");
    return gained.length;
  }

  erase() {
    for (const key of this.stored()) this.use((storage) => storage.removeItem(key));
    this.unsaved.clear();
    this.holdInTab();
    this.announce("erase");
  }

  /** Return an element that says so whenever work cannot be stored. */
  warning() {
    const element = make("div", { class: "fl-error", role: "status" });
    const advice = "You can still practise. To keep your work, export it to a file under “Your progress”.";
    this.watch(element, "change", () => say(element, this.fault ? `${FAULTS[this.fault]} ${advice}` : ""))();
    return element;
  }

  /** Call `listener` on each event of `type`, until a notebook drops the output that holds `element`. */
  watch(element, type, listener) {
    element.listeners = [...(element.listeners ?? []), listener];
    const held = new WeakRef(listener);
    this.addEventListener(type, (event) => held.deref()?.(event));
    return listener;
  }
}

// In a notebook each figure has its own copy of this module, and all must share one store.
export const store = (globalThis[Symbol.for(PREFIX)] ??= new Store());
