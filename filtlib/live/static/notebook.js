// The anywidget view: some parts of a scene, beside controls that are ipywidgets.

import { Blocks } from "./blocks.js";
import { makeControl, withhold } from "./controls.js";
import { copyText, make, makeButton, newId } from "./dom.js";
import { Picture } from "./picture.js";
import { Queue } from "./queue.js";

const PIECE = 4_000_000;

/** Return a function that sends the kernel a message, and returns a promise of its reply. */
function caller(model) {
  const replies = new Map();
  model.on("msg:custom", (reply, [data] = []) => {
    const bytes = data && new Uint8Array(data.buffer ?? data, data.byteOffset, data.byteLength);
    replies.get(reply.id)?.({ ...reply, bytes });
    replies.delete(reply.id);
  });
  return (message, buffers) => {
    const id = newId();
    model.send({ ...message, id }, undefined, buffers);
    return new Promise((reply) => replies.set(id, reply));
  };
}

async function sendFile(call, parameter, file) {
  for (let start = 0; start === 0 || start < file.size; start += PIECE) {
    const piece = await file.slice(start, start + PIECE).arrayBuffer();
    const [first, last] = [start === 0, start + PIECE >= file.size];
    await call({ file: parameter, name: file.name, first, last }, [piece]);
  }
  return {};
}

async function typesetInNotebook(model, element) {
  if (!element.isConnected) await new Promise(requestAnimationFrame);
  const typesetter = model.widget_manager?.rendermime?.latexTypesetter;
  if (typesetter) await typesetter.typeset(element);
  else await window.MathJax?.typesetPromise?.([element]);
}

function render({ model, el }) {
  const { parts, files = {}, limits = {}, linked, address } = model.get("setup");
  const call = caller(model);
  const queue = new Queue((m) => (m.file ? sendFile(call, m.parameter, m.file) : call(m)));
  const say = (error) => picture.say(error);
  const report = ({ error }) => error && say(error);
  const host = {
    refuse: say,
    ask: (request) => queue.add({ request }, report),
    lessonLink: (path) => ({ href: `../${path}.ipynb`, target: "_blank" }),
    choose: (parameter, file) => queue.add({ parameter, file }, report),
    attachment: (index) => queue.attachment(index, say),
    typeset: (element) => typesetInNotebook(model, element),
  };
  const picture = new Picture((set) => host.ask({ set }), limits);
  const [top, rest] = ["top", "blocks"].map((p) => parts.includes(p) && new Blocks(host, p === "top"));
  const controls = Object.entries(files).map(([name, item]) => makeControl(name, item, host));
  let frame;
  const copy = makeButton("Copy link", () => copyText(address + frame.link, copy));
  const card = make("div", { class: "fl-figure" });
  if (top) card.append(top.element);
  card.append(...controls.map((control) => control.element), picture.element);
  if (rest) card.append(rest.element);
  const { beside } = JSON.parse(model.get("frame") || "{}").scene ?? {};
  if (linked) card[beside ? "prepend" : "append"](make("div", { class: "fl-tools" }, copy));
  el.append(card);

  const show = () => {
    frame = JSON.parse(model.get("frame"));
    picture.say(parts.includes("picture") ? frame.error : "");
    if (!frame.scene.panels) return;
    if (parts.includes("picture")) picture.show(frame.scene);
    for (const blocks of [top, rest].filter(Boolean)) {
      withhold(blocks, Boolean(frame.error));
      if (!frame.error) blocks.show(frame.scene.blocks);
    }
    for (const control of controls) control.show(frame.values);
    card.dispatchEvent(new CustomEvent("frame", { detail: frame, bubbles: true }));
  };
  model.on("change:frame", show);
  show();
  return () => model.off("change:frame", show);
}

export default { render };
