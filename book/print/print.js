// Put each chapter's title at the foot of its pages.
function nameChapters() {
  const sheet = document.head.appendChild(document.createElement("style")).sheet;
  for (const [index, chapter] of document.querySelectorAll("article").entries()) {
    const title = JSON.stringify(chapter.querySelector("h1").textContent);
    chapter.style.page = `chapter${index}`;
    sheet.insertRule(`@page chapter${index} { @bottom-left { content: ${title}; } }`);
  }
}

// Paper does not scroll, so whatever is wider than its column is made smaller.
async function fitToPaper() {
  nameChapters();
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
