// What the pages need beside the theme: formulas that fit, and boxes that scroll by keyboard.

// A formula a little wider than its column shrinks to fit; a much wider one scrolls.
const SMALLEST_SCALE = 0.78;

// Measuring what is folded away would make the browser lay it out.
const isShown = (element) => !element.closest("details:not([open]) > :not(summary)");

function fitFormulas() {
  const all = document.querySelectorAll("article .math > mjx-container");
  const formulas = [...all].filter(isShown);
  for (const formula of formulas) formula.parentElement.style.fontSize = "";
  const measured = formulas.map((formula) => {
    const holder = formula.parentElement;
    const block = holder.localName === "div";
    const room = (block ? holder : holder.closest("p, li, dd, figcaption, summary, div")).clientWidth;
    // A formula with a number fills the line, and says how much of it it needs.
    const least = parseFloat(getComputedStyle(formula).minWidth);
    const needed = least || formula.firstChild.getBoundingClientRect().width;
    return { holder, block, scale: (room - 4) / needed };
  });
  for (const { holder, block, scale } of measured) {
    // A table makes room for its formulas, and scrolls as a whole.
    if (!block) holder.classList.toggle("long", scale > 0 && scale < 1.05 && !holder.closest("table"));
    else if (scale > 0 && scale < 1) holder.style.fontSize = `${Math.max(scale, SMALLEST_SCALE)}em`;
  }
}

function letKeyboardScroll() {
  const boxes = document.querySelectorAll(
    "article :is(div.math, span.long, pre, .result, .pst-scrollable-table-container)",
  );
  const scrolling = [...boxes].filter(isShown).filter((box) => box.scrollWidth > box.clientWidth + 1);
  for (const box of scrolling) box.tabIndex = 0;
}

function layOut() {
  fitFormulas();
  letKeyboardScroll();
}

// A link may point into a folded block, and fitting formulas moves the text after the first jump.
function showTarget() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  for (let fold = target?.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
  target?.scrollIntoView({ behavior: "instant" });
}

addEventListener("load", async () => {
  await document.fonts.ready;
  layOut();
  if (location.hash) showTarget();
  let width = innerWidth;
  addEventListener("resize", () => {
    if (width !== innerWidth) layOut();
    width = innerWidth;
  });
  let waiting;
  const afterToggle = () => {
    cancelAnimationFrame(waiting);
    waiting = requestAnimationFrame(layOut);
  };
  document.addEventListener("toggle", afterToggle, true);
});
