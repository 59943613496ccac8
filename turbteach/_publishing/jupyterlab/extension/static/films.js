// Films in Markdown cells: their stills, and playing them in the deck.
// Outside the deck, the extra height keeps a paused film's controls off the picture.
const STYLE = `
  .jp-RenderedMarkdown video { max-width: 100%; }
  body:not([data-jp-deck-mode]) video[width="900"]:has(img) { aspect-ratio: 1.95; object-position: top; }`;

const started = new WeakSet();

// JupyterLab finds the file that a src names, but not the one that a poster names.
function findTheStill(film) {
  const still = film.querySelector("img")?.src;
  if (still && film.poster !== still) film.poster = still;
}

// A clicker cannot press "play", so a silent film that loops starts with its slide and stops after it.
function followTheDeck(film) {
  const isOnShow = "jpDeckMode" in document.body.dataset && film.closest(".jp-deck-mod-visible") !== null;
  if (isOnShow === started.has(film)) return;
  if (!isOnShow) {
    started.delete(film);
    film.pause();
    return;
  }
  started.add(film);
  film.muted = true;
  if (!matchMedia("(prefers-reduced-motion: reduce)").matches) film.play().catch(() => {});
}

function watch({ node }) {
  const onChange = () => {
    for (const film of node.getElementsByTagName("video")) {
      findTheStill(film);
      if (film.matches("[muted][loop]")) followTheDeck(film);
    }
  };
  new MutationObserver(onChange).observe(node, { subtree: true, childList: true, attributeFilter: ["class", "src"] });
}

export function activate({ docRegistry }) {
  document.head.append(Object.assign(document.createElement("style"), { textContent: STYLE }));
  docRegistry.addWidgetExtension("Notebook", { createNew: watch });
}
