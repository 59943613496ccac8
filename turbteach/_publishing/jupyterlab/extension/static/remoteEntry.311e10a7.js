// All that JupyterLab asks of a prebuilt extension, so there is nothing to compile.
// Browsers keep these files for good, so this one's name holds a digest of them all. A test gives it.
(() => {
  const entry = new URL(document.currentScript.src);
  const edition = entry.pathname.split(".").at(-2);

  async function plugin(name) {
    const { activate } = await import(new URL(`${name}.js?v=${edition}`, entry));
    return { id: `turbteach:${name}`, autoStart: true, activate };
  }

  async function get() {
    const names = ["presenting", "citations", "questions", "stored-pictures", "films"];
    const plugins = await Promise.all(names.map(plugin));
    return () => ({ __esModule: true, default: plugins });
  }

  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB.turbteach = { init() {}, get };
})();
