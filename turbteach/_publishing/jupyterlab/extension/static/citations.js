// JupyterLab scrolls to a link's cell once, if at all, while the cells above it are still growing.
// This holds the cited equation in view until the page is still, or the reader does something.
const BEAT = 100; // milliseconds
const BEATS_OF_CALM = 100;

function isTarget(cell, fragment) {
  if (fragment.startsWith("cell-id=")) return cell.model.id === fragment.slice("cell-id=".length);
  return cell.headings?.some(({ text }) => text.replaceAll(" ", "-") === fragment);
}

// A cell can hold several equations. The link's last word is the number of the one that it means.
function equationIn(cell, words) {
  const displays = cell.model.sharedModel.getSource().match(/\$\$.+?\$\$/gs) ?? [];
  const tag = `\\tag{${words.trim().split(/\s/).at(-1)}}`;
  const index = displays.findIndex((display) => display.includes(tag));
  return cell.node.querySelectorAll("mjx-container[display]")[index];
}

// Returns whether the view had to move.
function bringIntoView(notebook, cell, words) {
  const index = notebook.widgets.indexOf(cell);
  notebook.activeCellIndex = index;
  if (notebook.node.closest(".jp-Deck")) return false; // which now shows the cell's slide
  if (!cell.node.offsetParent) {
    notebook.scrollToItem(index, "start").catch(() => {}); // a later scroll cancels this one
    return true;
  }
  const view = notebook.outerNode;
  const top = cell.node.getBoundingClientRect().top;
  const bottom = equationIn(cell, words)?.getBoundingClientRect().bottom ?? top;
  const wanted = Math.max(top - 8, bottom - 0.8 * view.clientHeight);
  const before = view.scrollTop;
  view.scrollTop += Math.round(wanted - view.getBoundingClientRect().top);
  return Math.abs(view.scrollTop - before) > 1;
}

export function activate({ shell }) {
  let timer;
  const letGo = () => clearInterval(timer);
  for (const kind of ["pointerdown", "wheel", "keydown"])
    addEventListener(kind, letGo, { capture: true, passive: true });

  function follow(event) {
    const link = event.target.closest?.(".jp-Notebook a[href]");
    if (link?.origin !== location.origin) return;
    const isLocal = link.getAttribute("href").startsWith("#");
    const file = isLocal ? shell.currentWidget.context.localPath : decodeURIComponent(link.pathname);
    const fragment = decodeURIComponent(link.hash.slice(1));
    if (!file.endsWith(".ipynb") || !fragment) return;
    let calm = 0;
    letGo();
    timer = setInterval(() => {
      const { context, content: notebook } = shell.currentWidget ?? {};
      if (!context?.isReady || !`/${file}`.endsWith(`/${context.localPath}`)) return;
      const cell = notebook.widgets?.find((each) => isTarget(each, fragment));
      calm = cell && bringIntoView(notebook, cell, link.textContent) ? 0 : calm + 1;
      if (calm > BEATS_OF_CALM) letGo();
    }, BEAT);
  }

  addEventListener("click", follow, true);
}
