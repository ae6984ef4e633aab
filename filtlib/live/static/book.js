// The <filtlib-figure> element of the book and the slides.
//
// Its data-state is "loading" once it shows the opening scene, then "live" or "failed". It has
// none while it lies in a closed fold. It is aria-busy while Python owes it a frame, and sends a
// "frame" event after each.

import { Blocks } from "./blocks.js";
import { makeControl, withinLimits } from "./controls.js";
import { arrange, copyText, make, makeButton } from "./dom.js";
import { typesetFormulas } from "./formulas.js";
import { Picture } from "./picture.js";
import { python } from "./python.js";
import { Queue } from "./queue.js";

const SLOW_MS = 400;
const SMALLEST_PX = 15;
let figuresMade = 0;

class LiveFigure extends HTMLElement {
  connectedCallback() {
    if (this.dataset.state) return;
    const fold = this.closest("details:not([open])");
    if (fold) fold.addEventListener("toggle", () => this.connectedCallback(), { once: true });
    else this.wake();
  }

  wake() {
    this.data = JSON.parse(this.querySelector("script").textContent);
    const { controls, frames } = this.data;
    this.number = figuresMade++;
    this.onSlide = Boolean(this.closest(".reveal"));
    this.queue = new Queue((message) => this.send(message));
    this.build();
    const values = Object.fromEntries(Object.entries(controls).map(([k, c]) => [k, c.value]));
    this.show({ values, scene: this.data.scene ?? frames[values.step], link: this.data.link });
    this.dataset.state = frames ? "live" : "loading";
    if (!frames) this.connect();
    if (this.data.link && !this.onSlide) {
      addEventListener("hashchange", () => this.openLink());
      this.openLink();
    }
  }

  build() {
    const say = (error) => this.picture.say(error);
    const host = {
      say,
      ask: (request) => this.ask({ request }),
      choose: (parameter, file) => this.ask({ parameter, file }),
      attachment: (index) => this.queue.attachment(index, say),
      typeset: (element) => typesetFormulas(element).then(() => this.fitSlide()),
    };
    const items = Object.entries(this.data.controls).filter(([, item]) => item.kind !== "fixed");
    this.controls = new Map(items.map(([name, item]) => [name, makeControl(name, item, host)]));
    const group = (below) =>
      items.filter(([, item]) => item.below === below).map(([n]) => this.controls.get(n).element);
    this.picture = new Picture((values) => host.ask({ set: withinLimits(values, this.data.controls) }));
    this.blocks = [new Blocks(host, true), new Blocks(host, false)];
    this.status = make("span", { class: "fl-status", role: "status" });
    const tools = make("div", { class: "fl-tools" }, this.status);
    if (this.data.link && !this.onSlide) {
      const copy = makeButton("Copy link", () => copyText(new URL(this.link, location).href, copy));
      tools.append(copy);
    }
    if (!this.data.frames) tools.append(makeButton("Reset", () => host.ask({ reset: true })));
    const label = this.data.alt || "Live figure";
    this.card = make("div", { class: "fl-figure", role: "group", "aria-label": label });
    arrange(this.card, [
      this.blocks[0].element,
      make("div", { class: "fl-controls" }, ...group(false), tools),
      this.picture.element,
      make("div", { class: "fl-controls fl-below" }, ...group(true)),
      this.blocks[1].element,
    ]);
    this.append(this.card);
    if (!this.onSlide) return;
    new ResizeObserver(() => {
      this.card.style.fontSize = "";
      this.fitSlide();
    }).observe(this);
  }

  async connect() {
    this.status.textContent = "Starting the controls…";
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    try {
      await python();
    } catch (error) {
      this.dataset.state = "failed";
      this.status.textContent = error.message;
      return;
    }
    this.dataset.state = "live";
    this.status.textContent = "";
    // The first frame imports the demo, so it is run unseen as the figure comes into view.
    const watcher = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      watcher.disconnect();
      if (!this.moved) this.send({ request: {} });
    });
    watcher.observe(this);
  }

  async send(message) {
    const { frames, controls, description } = this.data;
    if (frames) {
      const step = message.request?.set.step ?? controls.step.value;
      if (message.request) return { values: { step }, scene: frames[step] };
      throw new Error("Sounds and files are not kept in a figure of stored steps.");
    }
    const call = await python();
    const timer = setTimeout(() => (this.status.textContent = "Working…"), SLOW_MS);
    const reply = await call({ figure: this.number, description, ...message });
    clearTimeout(timer);
    if (this.status.textContent) this.status.textContent = "";
    return reply.frame ? JSON.parse(reply.frame) : reply;
  }

  ask(message) {
    this.moved = true;
    this.setAttribute("aria-busy", "true");
    this.queue.add(message, (frame) => {
      this.show(frame);
      if (frame.link && !message.request?.link && !this.onSlide) this.keepLink();
      if (this.queue.waiting.every((job) => typeof job.message === "function")) {
        this.removeAttribute("aria-busy");
      }
      this.dispatchEvent(new CustomEvent("frame", { detail: frame, bubbles: true }));
    });
  }

  show({ scene, values, error, link }) {
    this.link = link ?? this.link;
    this.picture.say(error);
    if (scene) {
      this.scene = scene;
      this.picture.show(scene);
      for (const blocks of this.blocks) blocks.show(scene.blocks);
    }
    const { unsent } = this.queue;
    for (const [name, control] of values ? this.controls : []) {
      control.show(values, this.scene.adjusted[name], name in unsent);
    }
    this.fitSlide();
  }

  openLink() {
    // A fragment without "=" names a place in the page.
    if (!location.hash.includes("=")) return;
    this.picture.element.classList.add("fl-stale");
    this.ask({ request: { link: location.hash } });
    this.scrollIntoView();
  }

  keepLink() {
    clearTimeout(this.linkTimer); // Safari refuses a page that rewrites its address too often
    this.linkTimer = setTimeout(() => history.replaceState(history.state, "", this.link), 200);
  }

  /** On a slide, make the type smaller until everything fits. */
  fitSlide() {
    if (!this.onSlide) return;
    for (const group of this.querySelectorAll(".fl-controls")) {
      const count = group.querySelectorAll(".fl-control:not([hidden])").length;
      group.classList.toggle("fl-four", count === 4 || count > 6);
    }
    const { element } = this.blocks[1];
    element.style.fontSize = "";
    // A new frame never makes the whole figure grow again, or its controls would move under the pointer.
    for (const part of [this.card, element]) {
      let size = parseFloat(getComputedStyle(part).fontSize);
      while (size > SMALLEST_PX && part.clientHeight && part.scrollHeight > part.clientHeight + 2) {
        part.style.fontSize = `${(size -= 1)}px`;
      }
    }
  }
}

customElements.define("filtlib-figure", LiveFigure);
