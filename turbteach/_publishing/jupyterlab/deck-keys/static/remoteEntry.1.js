// jupyterlab-deck's own keys need the focus on the notebook, where JupyterLab has not put it since
// version 4.1. These are an extension, since one list of shortcuts in the settings replaces another.
// Browsers keep this file for good, so raise the number in its name when you change it.
(() => {
  const moves = [
    [{ direction: "down", alternate: "forward" }, "Space", "ArrowRight", "ArrowDown", "PageDown"],
    [{ direction: "up", alternate: "back" }, "Shift Space", "ArrowLeft", "ArrowUp", "PageUp"],
  ];
  const focused = [
    ".jp-Deck .jp-Notebook.jp-mod-commandMode .jp-Cell:focus", // on the first slide, or after a click
    "body[data-jp-deck-mode='presenting']:not(:has(:focus))", // once that cell is off the screen
    ".jp-Deck summary:focus", // an option of a question
  ];
  const slider = ".jp-Deck .noUi-handle:focus"; // which keeps its arrow keys

  function activate({ commands }) {
    for (const [args, space, ...others] of moves) {
      const bind = (key, selector) =>
        commands.addKeyBinding({ command: "deck:go", args, keys: [key], selector });
      bind(space, slider);
      for (const selector of focused) for (const key of [space, ...others]) bind(key, selector);
    }
  }

  // All that JupyterLab asks of a prebuilt extension, so there is nothing to compile.
  const plugin = { id: "turbteach-deck-keys:plugin", autoStart: true, activate };
  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB["turbteach-deck-keys"] = {
    init() {},
    get: async () => () => ({ __esModule: true, default: plugin }),
  };
})();
