// What the deck and the handout share: making a slide fit, and saying what went wrong.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function shrink(cells, isTooLong, least) {
  const isTooWide = (cell) => cell.scrollWidth > cell.clientWidth + 2;
  const setScale = (scale) => cells.forEach((cell) => (cell.style.zoom = scale));
  let percent = 100;
  setScale(1);
  while (percent > 100 * least && (isTooLong() || cells.some(isTooWide))) setScale((percent -= 5) / 100);
  return percent / 100;
}

// Takes each slide with its scale. Each finding is a cell's number, a sentence, and whether it is grave.
function report(slides) {
  const cellOf = (node) => Number(node.closest("[data-cell]").dataset.cell);
  const findings = [];
  for (const [index, [slide, scale]] of slides.entries()) {
    if (scale > 0.9) continue;
    const outcome = slide.matches(".scrolls") ? ", and must still be scrolled" : "";
    const words = `slide ${index + 1} does not fit. It is shrunk to ${Math.round(100 * scale)}%${outcome}.`;
    const cells = all(":scope > [data-cell]", slide).map(cellOf);
    const end = cells.at(-1) > cells[0] ? ` It runs from here to cell ${cells.at(-1)}.` : "";
    findings.push([cells[0], words + end, false]);
  }
  for (const node of all("[data-cell] [data-mjx-error]"))
    findings.push([cellOf(node), `an equation is broken: ${node.dataset.mjxError}`, true]);
  // An extension that MathJax does not carry stops it altogether, and leaves the TeX as text.
  for (const text of all("[data-cell] .text_cell_render p"))
    if (!document.querySelector("mjx-container") && text.textContent.includes("\\require{"))
      findings.push([cellOf(text), "no equation is set, because MathJax lacks what a \\require asks for.", false]);
  // MathJax prints a command that it does not know in red, backslash and all.
  for (const node of all('[data-cell] [data-mml-node=mtext][fill=red]:has([data-c="5C"])')) {
    const name = all("[data-c]", node).map((sign) => String.fromCodePoint(parseInt(sign.dataset.c, 16)));
    findings.push([cellOf(node), `an equation uses ${name.join("")}, which is not defined.`, false]);
  }
  return findings;
}
