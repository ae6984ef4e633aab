// Typeset formulas with MathJax, for formulas.py.
// Reads a JSON list of [LaTeX, displayed?]; writes each one's HTML or error, and the style sheet.

const fs = require("fs");

const config = {
  loader: { load: ["input/tex-full", "output/chtml", "a11y/assistive-mml"] },
  tex: {
    // A mistake is an error, not red text; and `physics` would redefine \Re and \div.
    packages: { "[-]": ["noundefined", "noerrors", "physics", "html", "require"] },
    formatError: (_, error) => {
      throw error;
    },
  },
  chtml: { fontURL: ".", adaptiveCSS: false },
};

// At MathJax's own spacing, the fractions on two lines of a derivation all but touch.
function spreadLines({ data }) {
  for (const table of data.getList("mtable")) {
    if (table.attributes.get("rowspacing") === "3pt") table.attributes.set("rowspacing", "0.65em");
  }
}

require("mathjax").init(config).then((MathJax) => {
  const { adaptor } = MathJax.startup;
  MathJax.startup.input[0].postFilters.add(spreadLines);
  const formulas = JSON.parse(fs.readFileSync(0, "utf8")).map(([latex, display]) => {
    try {
      MathJax.texReset();
      const html = adaptor.outerHTML(MathJax.tex2chtml(latex, { display }));
      return { html: html.replace(/ id="[^"]*"/g, "") }; // two formulas may have one \tag
    } catch (error) {
      return { error: error.message };
    }
  });
  const css = adaptor.textContent(MathJax.chtmlStylesheet());
  process.stdout.write(JSON.stringify({ formulas, css }));
});
