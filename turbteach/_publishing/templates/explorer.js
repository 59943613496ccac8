// Brings each sampled explorer to life. outlines.py and sampling.py describe the data.
(() => {
  function make(tag, properties = {}, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    // After Back, a browser would restore a control without telling the picture.
    if (element.matches("input, select")) element.setAttribute("autocomplete", "off");
    element.append(...children);
    return element;
  }

  // A browser moves a slider to where a finger lands, even if the finger only means to scroll.
  // So the move is held back until the finger lifts, or goes sideways.
  function waitForTheFinger(input) {
    let touch = null;
    const release = () => {
      if (!touch || touch.isScrolling) return;
      input.value = touch.wanted;
      touch = null;
      input.dispatchEvent(new Event("input", { bubbles: true }));
    };
    input.onpointerdown = ({ pointerType, x, y }) => {
      touch = pointerType === "touch" ? { x, y, held: input.value, wanted: input.value } : null;
    };
    input.oninput = (event) => {
      if (!touch || !event.isTrusted) return;
      [touch.wanted, input.value] = [input.value, touch.held];
      event.stopPropagation();
    };
    input.onpointermove = ({ x, y }) => {
      if (touch && Math.abs(x - touch.x) > Math.max(6, Math.abs(y - touch.y))) release();
    };
    input.onpointerup = release;
    input.onpointercancel = () => touch && (touch.isScrolling = true);
    for (const kind of ["touchend", "touchcancel"]) input.addEventListener(kind, () => (touch = null));
  }

  // Each returns its row, and a function that gives the number of its stop.
  const controls = {
    slider({ label, stops, start }) {
      const input = make("input", { type: "range", min: 0, max: stops.length - 1, value: start });
      waitForTheFinger(input);
      const shown = make("span", { className: "value", ariaHidden: "true" });
      const read = () => {
        input.setAttribute("aria-valuetext", (shown.textContent = stops[input.value]));
        return input.valueAsNumber;
      };
      return [make("label", {}, make("span", {}, label), input, shown), read];
    },
    choice({ label, stops, start }) {
      const menu = make("select", {}, ...stops.map((name) => make("option", {}, name)));
      menu.selectedIndex = start;
      return [make("label", {}, make("span", {}, label), menu), () => menu.selectedIndex];
    },
    switch({ label, start }) {
      const box = make("input", { type: "checkbox", checked: start === 1 });
      return [make("label", { className: "switch" }, box, label), () => Number(box.checked)];
    },
  };

  function painter(canvas, data, repaint) {
    const context = canvas.getContext("2d");
    const shapes = [];
    let scale = 1;

    // Twice as fine as the page, for slides that are enlarged. Much finer would shrink coarsely.
    new ResizeObserver(() => {
      if (!canvas.clientWidth) return;
      scale = (Math.max(2, devicePixelRatio) * canvas.clientWidth) / data.size[0];
      [canvas.width, canvas.height] = data.size.map((side) => Math.round(scale * side));
      repaint();
    }).observe(canvas);

    function shape(index) {
      const text = data.shapes[index];
      return (shapes[index] ??= text.startsWith("data:")
        ? make("img", { src: text, onload: repaint })
        : new Path2D(text));
    }

    function mark(style, outline, x, y) {
      context.save();
      context.setTransform(scale, 0, 0, -scale, 0, canvas.height);
      if (style.clip) {
        context.beginPath();
        context.rect(...style.clip);
        context.clip();
      }
      context.translate(x, y);
      if (outline instanceof Image) {
        context.scale(data.units, -data.units);
        context.drawImage(outline, 0, 0);
      }
      if (style.fill) Object.assign(context, { fillStyle: style.fill }).fill(outline);
      if (style.pen) {
        context.setLineDash(style.dashes);
        Object.assign(context, style.pen).stroke(outline);
      }
      context.restore();
    }

    return (parts) => {
      context.clearRect(0, 0, canvas.width, canvas.height);
      for (const marks of parts.map((index) => data.parts[index]))
        for (let at = 0; at < marks.length; at += 4)
          mark(data.styles[marks[at]], shape(marks[at + 1]), marks[at + 2], marks[at + 3]);
    };
  }

  function start(script) {
    const figure = script.parentElement;
    const data = JSON.parse(script.textContent);
    const rows = data.controls.map((control) => controls[control.kind](control));
    const canvas = make("canvas", { ariaHidden: "true" });
    const paint = painter(canvas, data, show);

    function show() {
      const count = (index, [, read], at) => index * data.controls[at].stops.length + read();
      const [readout, ...parts] = data.settings[rows.reduce(count, 0)];
      paint(parts);
      figure.querySelector(".readout").textContent = data.readouts[readout];
    }

    show();
    const picture = figure.querySelector("img");
    picture.src = `data:image/svg+xml,${encodeURIComponent(data.frame)}`;
    picture.after(canvas);
    const panel = make("div", { className: "panel", oninput: show }, ...rows.map(([row]) => row));
    panel.dataset.preventSwipe = ""; // a drag must not turn the slide
    figure.querySelector(".setting")?.replaceWith(panel);
  }

  addEventListener("DOMContentLoaded", () =>
    document.querySelectorAll(".explorer > script").forEach(start),
  );
})();
