// Fits each equation to a narrow screen: it breaks at a \qquad, and then shrinks.
(() => {
  const count = (text, pattern) => text.match(pattern)?.length ?? 0;
  const isWhole = (tex) => count(tex, /\{|\\begin\b|\\left\b/g) === count(tex, /\}|\\end\b|\\right\b/g);
  const make = (className, textContent = "") =>
    Object.assign(document.createElement("span"), { className, textContent });

  // Before MathJax reads it, a display becomes a row of pieces and a number.
  function takeApart(display) {
    const [, tex] = display.textContent.match(/^\s*\\\[(.*)\\\]\s*$/s) ?? [];
    if (!tex || /\\begin\{(equation|align|gather|multline)\*?\}/.test(tex)) return;
    const tag = /\\tag\{([^{}]*)\}/;
    const body = tex.replace(tag, "");
    const pieces = body.split("\\qquad");
    const row = make("pieces");
    for (const piece of pieces.every(isWhole) ? pieces : [body])
      row.append(make("piece", `\\(\\displaystyle ${piece} \\)`));
    display.replaceChildren(row);
    if (tag.test(tex)) display.append(make("number", `(${tex.match(tag)[1]})`));
  }

  function fit(column) {
    const equations = [...column.querySelectorAll("mjx-container")];
    for (const equation of equations) equation.style.zoom = "";
    const widths = equations.map((one) => one.firstChild.getBoundingClientRect().width + 6);
    const share = column.clientWidth / Math.max(...widths);
    equations.forEach((equation, at) => {
      const isTogether = column.matches(".pieces");
      if (share < 1 && (isTogether || widths[at] > column.clientWidth)) equation.style.zoom = share;
    });
  }

  // This comes when the page is parsed, and before deferred scripts such as MathJax.
  const takeAllApart = () => document.querySelectorAll("div.math").forEach(takeApart);
  document.addEventListener("readystatechange", takeAllApart, { once: true });
  addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    // The Tab key would otherwise stop at every symbol. A screen reader reads them in their place.
    for (const symbol of document.querySelectorAll("mjx-container")) symbol.tabIndex = -1;
    await document.fonts.ready;
    const widths = new Map(); // a column that is folded away has none
    const observer = new ResizeObserver((changes) => {
      for (const { target } of changes) {
        if (!target.clientWidth || widths.get(target) === target.clientWidth) continue;
        widths.set(target, target.clientWidth);
        requestAnimationFrame(() => fit(target));
      }
    });
    for (const equation of document.querySelectorAll("article mjx-container"))
      observer.observe(equation.closest(".pieces, div, p, li"));
  });
})();
