// A notebook that was run and saved refers to widgets that died with its kernel. JupyterLab would
// say "model not found", although the same output holds a picture.
const WIDGET = "application/vnd.jupyter.widget-view+json";

function showPicture(renderer, { data, metadata }) {
  if (!data["image/png"] || renderer.isDisposed || renderer.widgets.length) return;
  const { width, alt = "" } = metadata["image/png"] ?? {};
  const picture = Object.assign(new Image(width), { src: `data:image/png;base64,${data["image/png"]}`, alt });
  picture.style.maxWidth = "100%";
  renderer.node.replaceChildren(picture);
  renderer.show();
}

export function activate({ docRegistry }) {
  let isMended = false;

  function mendTheRenderer(panel) {
    const factory = panel.content.rendermime.getFactory(WIDGET);
    if (isMended || !factory) return;
    isMended = true;
    const renderers = Object.getPrototypeOf(factory.createRenderer({ mimeType: WIDGET }));
    const render = renderers.renderModel;
    renderers.renderModel = async function (output) {
      const rendering = render.call(this, output);
      showPicture(this, output); // while the kernel starts
      await rendering;
      showPicture(this, output);
    };
  }

  docRegistry.addWidgetExtension("Notebook", { createNew: mendTheRenderer });
}
