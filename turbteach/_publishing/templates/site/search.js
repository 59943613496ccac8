// Sphinx's search, taught about names such as "P-function" and about mathematics.
// Sphinx uses a splitQuery of ours in place of its own. One letter alone would match every page.
var splitQuery = (query) => {
  const words = query.split(/[^\p{Letter}\p{Number}_]+/u).filter(Boolean);
  return words.some((word) => word.length > 1) ? words.filter((word) => word.length > 1) : words;
};

document.addEventListener("readystatechange", () => {
  if (typeof Search === "undefined") return;
  const plain = (text) => text.toLowerCase().replace(/[^\p{Letter}\p{Number}]+/gu, " ").trim();
  const parse = (html) => new DOMParser().parseFromString(html, "text/html");

  // A page with the whole phrase in its title comes first, and then one with it in a heading.
  const search = Search._performSearch;
  Search._performSearch = (query, ...terms) => {
    const { titles, alltitles, docnames } = Search._index;
    const hasPhrase = (title) => ` ${plain(title)}`.includes(` ${plain(query)}`);
    const headed = Object.keys(alltitles).filter(hasPhrase).flatMap((title) => alltitles[title]);
    Scorer.score = ([page, , , , score]) => {
      const index = docnames.indexOf(page);
      if (hasPhrase(titles[index])) score += 40;
      else if (headed.some(([file]) => file === index)) score += 20;
      return score + (page.startsWith("notebooks/") ? 4 : 0);
    };
    return search(query, ...terms);
  };

  // A snippet is plain text. It keeps a simple symbol, and shows a longer formula as dots.
  function inWords(tex) {
    const words = tex.trim().slice(2, -2)
      .replace(/\\(mathrm|text|left|right)\b|\\[,;! ]|[{}]/g, "")
      .replace(/\\([A-Za-z]+) ?/g, (_, name) => parse(`&${name === "infty" ? "infin" : name};`).body.textContent)
      .replace(/\^(\++)/g, (_, signs) => "⁺".repeat(signs.length))
      .replaceAll("_", "");
    return /[\\&^;]/.test(words) ? "…" : words;
  }

  const toText = Search.htmlToText;
  Search.htmlToText = (html, anchor) => {
    const page = parse(html);
    for (const formula of page.querySelectorAll(".math"))
      formula.textContent = formula.matches("div") ? " … " : inWords(formula.textContent);
    for (const extra of page.querySelectorAll(".bd-header-article, #jb-print-docs-body, .cell")) extra.remove();
    return toText(page.documentElement.outerHTML, anchor);
  };
}, { once: true });
