// Paper does not scroll, so whatever is wider than its column is made smaller.
async function fitToPaper() {
  document.body.getBoundingClientRect(); // laying out the page asks for its fonts
  await document.fonts.ready;
  const scales = (selector, measure) =>
    [...document.querySelectorAll(selector)].map((element) => [element, measure(element)]);
  const shrink = (measured) => {
    for (const [element, scale] of measured) if (scale < 1) element.style.zoom = 0.99 * scale;
  };
  shrink(
    scales(".math > mjx-container", (formula) => {
      const room = formula.closest("p, li, dd, figcaption, summary, div").clientWidth;
      const least = parseFloat(getComputedStyle(formula).minWidth);
      return room / (least || formula.firstChild.getBoundingClientRect().width);
    }),
  );
  shrink(scales("table", (table) => table.parentElement.clientWidth / table.offsetWidth));
  shrink(scales("pre.printed", (text) => text.clientWidth / text.scrollWidth));
}
