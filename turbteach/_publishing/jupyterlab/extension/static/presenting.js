// While jupyterlab-deck presents, the keys belong to the lecture and not to the notebook's editor.
const FORWARD = { direction: "down", alternate: "forward" };
const BACK = { direction: "up", alternate: "back" };
const TURNS = {
  PageDown: FORWARD, ArrowRight: FORWARD, ArrowDown: FORWARD, " ": FORWARD,
  PageUp: BACK, ArrowLeft: BACK, ArrowUp: BACK,
};
const TEXT_FIELD = "textarea, input:not([type=checkbox], [type=radio], [type=range], [type=button])";
const CONTROL = ".jp-OutputArea :is(input, select, button, .noUi-handle), summary, a, button, video";
const STYLE = `
  .jp-Deck .jp-Cell:not(.jp-deck-mod-visible), .jp-Deck .jp-Cell:not(.jp-deck-mod-visible) * { visibility: hidden; }
  .jp-Deck .jp-Collapser, .jp-Deck .jp-collapseHeadingButton { visibility: hidden; }
  body[data-jp-deck-mode] .jp-LabShell { background: var(--jp-layout-color0); }
  .jp-Deck summary { width: fit-content; }
  .turbteach-blank { position: fixed; inset: 0; z-index: 100000; background: #000; }`;

const isPresenting = () => "jpDeckMode" in document.body.dataset;

function isStep(cell) {
  const kind = cell.model.getMetadata("slideshow")?.slide_type;
  return !["notes", "skip"].includes(kind) && !cell.model.getMetadata("jupyterlab-deck")?.layer;
}

// From a note the deck shows nothing and goes nowhere, so it moves to the step before.
function settle(notebook) {
  const steps = notebook.widgets.map(isStep);
  const before = steps.lastIndexOf(true, notebook.activeCellIndex);
  if (steps.includes(true)) notebook.activeCellIndex = before < 0 ? steps.indexOf(true) : before;
}

function takeTheKeys({ commands, shell }) {
  const blank = Object.assign(document.createElement("div"), { className: "turbteach-blank" });
  blank.onclick = () => blank.remove();
  // Some clickers send arrows, so a control keeps those only when the Tab key led to it.
  let isTabbing = false;
  addEventListener("pointerdown", () => (isTabbing = false), true);

  function isForTheControl({ key, target }) {
    if (key.startsWith("Page") || key === "Escape") return false;
    if (target.matches(TEXT_FIELD)) return true;
    if (target.matches(".widget-readout")) return /^([-+.,\de]|Backspace|Delete|Enter)$/.test(key);
    if (!target.matches(CONTROL)) return false;
    const isSlider = target.matches(".noUi-handle");
    if (key === "Home" || key === "End") return isSlider || target.matches("select");
    if (key.startsWith("Arrow")) return isTabbing && (isSlider || target.matches("select, input"));
    return isTabbing && !isSlider && (key === " " || key === "Enter");
  }

  function act({ key, shiftKey, ctrlKey, metaKey }) {
    const notebook = shell.currentWidget?.content;
    if (blank.isConnected) {
      blank.remove();
    } else if (key in TURNS) {
      commands.execute("deck:go", key === " " && shiftKey ? BACK : TURNS[key]);
    } else if (["b", "B", "."].includes(key)) {
      document.body.append(blank);
    } else if (key === "Escape") {
      commands.execute("deck:stop");
    } else if (key === "Enter" && (shiftKey || ctrlKey || metaKey)) {
      if (notebook?.activeCell?.model.type === "code") commands.execute("notebook:run-cell");
    }
  }

  function onKey(event) {
    const { key, target } = event;
    if (!isPresenting() || ["Shift", "Control", "Alt", "Meta"].includes(key)) return;
    if (target.closest(".jp-Dialog, .lm-Menu, .lm-CommandPalette")) return;
    const isChord = event.ctrlKey || event.metaKey || event.altKey;
    if (isChord && /^[sC]$/.test(key)) return; // to save, and for the command palette
    if (isForTheControl(event)) {
      // JupyterLab would take these for its own shortcuts, and the browser needs no listener.
      if (!target.matches(`${TEXT_FIELD}, .widget-readout, .noUi-handle`)) event.stopPropagation();
      return;
    }
    event.stopPropagation();
    isTabbing = key === "Tab";
    if (isTabbing) return;
    target.blur();
    // The browser keeps its zoom and its full screen. F5 is a clicker's, and would reload the page.
    const isTheBrowsers = (isChord && key !== "Enter") || key === "F11" || key === "F12";
    if (isTheBrowsers) return;
    event.preventDefault();
    act(event);
  }

  addEventListener("keydown", onKey, true);
}

function holdThePlace(panel, commands) {
  // Afterwards, since the deck must first hear of the cell that is being left.
  const settleSoon = () => queueMicrotask(() => isPresenting() && settle(panel.content));
  panel.content.activeCellChanged.connect(settleSoon);
  // A click would make its cell the active one, which moves the deck or opens the editor.
  for (const kind of ["mousedown", "focusin"]) {
    panel.content.viewportNode.addEventListener(kind, (event) => {
      if (!isPresenting()) return;
      event.stopPropagation();
      if (event.target.closest(".cm-editor")) event.target.blur();
    });
  }
  panel.disposed.connect(() => panel.hasClass("jp-Deck") && commands.execute("deck:stop"));
}

// The deck remembers that it was on, and would take over the next window that opens.
function startOnlyWhenAsked({ commands, shell }) {
  let wasAsked = false;
  commands.commandExecuted.connect((_, { id }) => {
    wasAsked ||= ["deck:start", "deck:toggle", "deck:show-layover"].includes(id);
  });
  const onChange = () => {
    if (isPresenting() && !wasAsked) return commands.execute("deck:stop");
    const notebook = shell.currentWidget?.content;
    if (!notebook?.activeCell) return;
    if (!isPresenting()) return setTimeout(() => notebook.activeCell?.node.scrollIntoView(), 200);
    notebook.mode = "command";
    settle(notebook);
  };
  new MutationObserver(onChange).observe(document.body, { attributeFilter: ["data-jp-deck-mode"] });
  onChange();
}

// It also obeys that memory as the server echoes it, which may be after the lecturer's next move.
function ignoreLateEchoes({ settings }) {
  const fetchSettings = settings.fetch.bind(settings);
  settings.fetch = async (id) => {
    const found = await fetchSettings(id);
    if (id === "@deathbeds/jupyterlab-deck:plugin")
      found.raw = found.raw.replace(/(?<="active":\s*)(true|false)/g, isPresenting());
    return found;
  };
}

export function activate(app) {
  document.head.append(Object.assign(document.createElement("style"), { textContent: STYLE }));
  takeTheKeys(app);
  startOnlyWhenAsked(app);
  ignoreLateEchoes(app.serviceManager);
  app.docRegistry.addWidgetExtension("Notebook", {
    createNew: (panel) => holdThePlace(panel, app.commands),
  });
}
