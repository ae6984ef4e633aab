// Fits formulas, tables, code and controls to their column, so that no number is cut off.
//
// What fits is left alone. The rest tries one remedy after another, each a class of widths.css,
// and scrolls, with a notice, only if they all fail.

(() => {
  const SMALLEST_SCALE = 0.72;
  const RELATION = /^[=≈≃≅≡≠<>≤≥≪≫∝→⇒⇔⟶⟷⟹⟺↦]/u;
  const [SUM, PRODUCT, OPENS, CLOSES] = [/^[+−±∓]$/, /^[⋅×]$/, /^[([{⌈⌊]$/, /^[)\]}⌉⌋]$/];
  // A line breaks at the lowest rank first. Each enclosing bracket adds BRACKET to the rank.
  const [STATEMENT, EQUALS, TERM, FACTOR, BRACKET] = [0, 1, 2, 3, 4];

  const all = (root, selector) => [...root.querySelectorAll(selector)];

  function element(tag, ...children) {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  }

  // ---- Formulas. MathJax's boxes are regrouped into nested rows, which the browser then wraps.

  function characters(box) {
    const code = (glyph) => parseInt(/mjx-c(\w+)/.exec(glyph.className)?.[1] ?? "20", 16);
    const text = (glyph) => glyph.getAttribute("n") ?? String.fromCodePoint(code(glyph));
    return all(box, "mjx-c[class], mjx-c[n], mjx-stretchy-v").map(text).join("");
  }

  /** Return the boxes of a row, with its plain groups and its \left … \right opened up. */
  function atomsOf(row, depth = 0) {
    return [...row.children].flatMap((box) => {
      if (box.matches("mjx-tstrut, mjx-nstrut, mjx-dstrut")) return [];
      const plain = box.matches(":is(mjx-mrow, mjx-texatom, mjx-mstyle):not([size], [style])");
      if (!plain || !box.firstChild || box.querySelector(":scope > mjx-mo ~ mjx-mtable")) return [{ box, depth }];
      if (box.hasAttribute("space")) box.firstChild.setAttribute("space", box.getAttribute("space"));
      return atomsOf(box, depth + (box.matches("mjx-mrow") && !row.matches("mjx-num, mjx-den")));
    });
  }

  /** Give each atom the `rank` of a break before it, which is infinite where none may be. */
  function rankBreaks(atoms) {
    let [open, before, apart] = [0, "operator", false];
    const last = atoms.findLastIndex(({ box }) => box.firstChild);
    for (const [index, atom] of atoms.entries()) {
      const { box } = atom;
      const base = box.matches("mjx-msup, mjx-msub, mjx-msubsup") ? box.firstChild : box;
      const sign = base.matches("mjx-mo") ? characters(base) : "";
      atom.rank = Infinity;
      if (box.matches("mjx-mspace")) apart ||= parseFloat(box.style.width) >= 1;
      if (!box.firstChild) continue;
      const block = base.matches("mjx-mfrac, mjx-msqrt, mjx-mrow");
      const next = atoms[index + 1]?.box;
      const powerOfTen = next?.matches("mjx-msup") && characters(next.firstChild) === "10";
      let rank = Infinity;
      if (before === "comma" ? apart || box.hasAttribute("space") : apart && before !== "operator") rank = STATEMENT;
      else if (before === "operator" || before === "comma" || (sign && index === last)) rank = Infinity;
      else if (RELATION.test(sign)) rank = index > 1 ? EQUALS : Infinity; // one symbol is no line
      else if (SUM.test(sign)) rank = TERM;
      else if (PRODUCT.test(sign)) rank = powerOfTen ? Infinity : FACTOR;
      else if (before === "factor" && (block || OPENS.test(sign))) rank = FACTOR;
      else if (before === "factor" && box.matches("mjx-mi[space]")) rank = FACTOR; // cos, log
      // The bracket that opens a \left … \right stands outside it.
      atom.rank = rank + BRACKET * (open + Math.min(atom.depth, atoms[index - 1]?.depth ?? 0));
      open = Math.max(0, open + OPENS.test(sign) - CLOSES.test(sign));
      apart = false;
      if (/^[,;]$/.test(sign)) before = "comma";
      else if ([RELATION, SUM, PRODUCT, OPENS, /^\/$/].some((kind) => kind.test(sign))) before = "operator";
      else before = block || CLOSES.test(sign) ? "factor" : "symbol";
    }
    return atoms;
  }

  /** Return atoms that stay on one line, though a fraction among them may wrap in itself. */
  function unbroken(atoms) {
    const line = element("mjx-keep");
    let run = null;
    for (const { box } of atoms) {
      const inner = innerRows(box);
      inner.forEach(regroup);
      if (inner.length || !run) run = line.appendChild(element("mjx-run"));
      run.append(box);
      if (inner.length) run = null;
    }
    return line;
  }

  function innerRows(box) {
    if (box.matches("mjx-mtable")) return all(box, ":scope > mjx-table > mjx-itable > * > mjx-mtd");
    if (!box.matches("mjx-mfrac")) return [];
    return all(box, ":scope > mjx-frac > mjx-num, :scope > mjx-frac > mjx-dbox > * > * > mjx-den");
  }

  function grouped(atoms) {
    const lowest = Math.min(...atoms.slice(1).map((atom) => atom.rank));
    if (lowest === Infinity) return unbroken(atoms);
    const pieces = [];
    for (const atom of atoms) {
      if (!pieces.length || atom.rank === lowest) pieces.push([]);
      pieces.at(-1).push(atom);
    }
    const group = element("mjx-wrap", ...pieces.map(grouped));
    group.classList.toggle("hangs", lowest > EQUALS && atoms.length > 8);
    return group;
  }

  function regroup(row) {
    const struts = all(row, ":scope > :is(mjx-tstrut, mjx-nstrut, mjx-dstrut)");
    row.replaceChildren(...struts, grouped(rankBreaks(atomsOf(row))));
  }

  function wrap(formula) {
    formula.classList.add("wrapped");
    if (formula.querySelector("mjx-keep")) return;
    // An equation's number is placed for lines of known height, so it moves below its line.
    const numbers = all(formula, "mjx-labels mjx-mtd > :not(mjx-tstrut)");
    formula.querySelector("mjx-labels")?.remove();
    for (const box of [formula, ...all(formula, "mjx-math, mjx-mtable, mjx-table, mjx-itable")]) {
      if (box.getAttribute("width") === "full" || box.parentElement?.matches("[side]")) box.style.margin = "";
      box.removeAttribute("width");
      box.style.minWidth = "";
    }
    regroup(formula.firstChild);
    all(formula, "mjx-mlabeledtr").forEach((row, index) => {
      row.lastChild.append(element("mjx-number", numbers[index] ?? ""));
    });
  }

  function roomFor(formula) {
    let block = formula.closest("table.stacked tr") ?? formula.parentElement;
    while (!block.clientWidth && block.parentElement) block = block.parentElement;
    const { paddingLeft, paddingRight, fontSize } = getComputedStyle(block);
    const comma = formula.hasAttribute("display") ? 0 : 0.4 * parseFloat(fontSize);
    return block.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight) - comma;
  }

  /** Return the share of the formula's width for which there is room. */
  function share(formula) {
    // A formula with a number fills the line, and says how much of it it needs.
    const least = formula.style.minWidth && parseFloat(getComputedStyle(formula).minWidth);
    return (roomFor(formula) + 1) / (least || formula.firstChild.scrollWidth);
  }

  /** Whether the left sides of a derivation leave too little room for the right sides. */
  function lopsided(formula) {
    const left = formula.querySelector("mjx-mtd:first-child:not(:last-child)");
    return left?.offsetWidth > 0.3 * roomFor(formula);
  }

  /** Undo the remedies of an earlier fit, which was for another width. */
  function release(formula) {
    formula.classList.remove("wrapped", "stacked");
    formula.parentElement.classList.remove("long");
    formula.firstChild.style.fontSize = "";
  }

  // Each step measures everything before it changes anything, so the page is laid out few times.
  function fitFormulas(formulas) {
    const inCell = (formula) => formula.closest("table:not(.stacked)"); // its table fits it
    const free = formulas.filter((formula) => !inCell(formula));
    free.forEach(release);
    const wide = free.filter((formula) => share(formula) < 1);
    const uneven = wide.filter(lopsided);
    wide.forEach(wrap);
    for (const formula of [...uneven, ...wide.filter((f) => share(f) < 0.9)]) formula.classList.add("stacked");
    for (const [formula, scale] of wide.map((f) => [f, share(f)])) {
      if (scale < 1) formula.firstChild.style.fontSize = `${Math.max(0.97 * scale, SMALLEST_SCALE)}em`;
      formula.parentElement.classList.toggle("long", scale < SMALLEST_SCALE);
    }
  }

  // ---- Tables: closer columns, then wrapped formulas, then each row as a group of named values.

  function stack(table) {
    table.classList.replace("tight", "stacked");
    const [head, ...rows] = table.rows;
    if (!head.querySelector("th") || table.querySelector(".column-name")) return;
    head.classList.add("column-names");
    for (const cell of rows.flatMap((row) => [...row.cells])) {
      if (!cell.textContent.trim() && !cell.querySelector("img, svg, input")) cell.classList.add("blank");
      const name = element("span", ...(head.cells[cell.cellIndex]?.cloneNode(true).childNodes ?? []));
      cell.prepend(Object.assign(name, { className: "column-name", ariaHidden: "true" }));
    }
  }

  function fitTables(tables) {
    const excess = (table) => table.scrollWidth / (table.parentElement.clientWidth + 1);
    for (const table of tables) {
      table.classList.remove("tight", "stacked");
      all(table, "mjx-container").forEach(release);
    }
    const wide = tables.filter((table) => excess(table) > 1);
    for (const table of wide) table.classList.add("tight");
    const nearly = wide.filter((table) => excess(table) > 1 && excess(table) < 1.25);
    for (const table of nearly) all(table, "mjx-container").forEach(wrap);
    wide.filter((table) => excess(table) > 1).forEach(stack);
  }

  // ---- Text set out in columns cannot wrap, so it shrinks a little.

  function fitPrinted(texts) {
    for (const text of texts) text.style.fontSize = "";
    const size = (text) => parseFloat(getComputedStyle(text).fontSize);
    const measured = texts.map((text) => [text, size(text), text.clientWidth / text.scrollWidth]);
    for (const [text, now, scale] of measured) {
      if (scale < 1 && scale > 0.8) text.style.fontSize = `${0.96 * scale * now}px`;
    }
  }

  function markScrolling(boxes) {
    const measured = boxes.map((box) => [box, box.scrollWidth > box.clientWidth + 1 && box.clientWidth > 0]);
    for (const [box, scrolls] of measured) {
      box.classList.toggle("scrolls", scrolls);
      if (scrolls) box.tabIndex = 0;
    }
  }

  // ---- A menu or a box too narrow for its text takes a whole row, and then smaller type.

  const pen = document.createElement("canvas").getContext("2d");

  function shareOfText(box) {
    const style = getComputedStyle(box);
    pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    const texts = box.options ? [...box.options].map((option) => option.text) : [box.value || box.placeholder];
    const edges = parseFloat(style.paddingLeft) + parseFloat(style.paddingRight) + (box.options ? 22 : 0);
    return (box.clientWidth - edges) / Math.max(...texts.map((text) => pen.measureText(text).width));
  }

  function fitControls(boxes) {
    for (const box of boxes) box.style.fontSize = "";
    const narrow = boxes.filter((box) => box.clientWidth && shareOfText(box) < 1);
    // It keeps the row, or the controls would move about as the reader types.
    for (const box of narrow) if (!box.closest(".reveal")) box.closest(".fl-control").classList.add("whole-row");
    for (const box of narrow) {
      const [scale, now] = [shareOfText(box), parseFloat(getComputedStyle(box).fontSize)];
      if (scale < 1) box.style.fontSize = `${Math.max(0.98 * scale, SMALLEST_SCALE) * now}px`;
    }
  }

  // ---- When to fit

  // Measuring what is folded away would make the browser lay it out.
  const isShown = (part) =>
    !part.closest("details:not([open]) > :not(summary)") && part.checkVisibility?.() !== false;
  const CONTROLS = ".fl-control :is(select, input[type=text]:not(.fl-number))";

  function fit(roots) {
    const find = (selector) => [...new Set(roots.flatMap((root) => all(root, selector)))].filter(isShown);
    const TEXT = ":is(article, .fl-figure)";
    fitTables(find(`${TEXT} table`));
    fitFormulas(find(`${TEXT} mjx-container[jax=CHTML]`));
    fitPrinted(find(`${TEXT} pre`));
    markScrolling(find(`${TEXT} :is(.math, .fl-math, .fl-schematic, pre, .result)`));
    fitControls(find(CONTROLS));
    // A formula's font is fetched only when the formula is first shown, and changes its width.
    if (document.readyState === "complete" && document.fonts.status === "loading") {
      document.fonts.ready.then(() => roots.forEach(fitSoon));
    }
  }

  const waiting = new Set();

  function fitSoon(root) {
    if (!waiting.size) {
      requestAnimationFrame(() => {
        fit([...waiting]);
        waiting.clear();
      });
    }
    waiting.add(root);
  }

  let width = innerWidth;
  addEventListener("resize", () => {
    if (width !== innerWidth) fitSoon(document);
    width = innerWidth;
  });
  addEventListener("DOMContentLoaded", () => {
    // A deck chooses its own type sizes, down to about 0.8 of the size that it starts from.
    all(document, ".slides .body > .math > mjx-container").filter((f) => share(f) < 0.8).forEach(wrap);
    fit([document]);
  });
  // The first fit may have been made before the fonts came.
  addEventListener("load", () => document.fonts.ready.then(() => fitSoon(document)));
  addEventListener("toggle", ({ target }) => target.open && fitSoon(target), true);
  addEventListener("slidechanged", ({ currentSlide }) => fitSoon(currentSlide), true);
  addEventListener("frame", ({ target }) => fitControls(all(target, CONTROLS)));
  // Whatever adds text to the page, or uncovers some, sends this event from it.
  addEventListener("written", ({ target }) => fit([target]));
})();
