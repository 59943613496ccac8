// Presenting an exported deck: its keys, the size of its slides, and the speaker's copy of it.
const CONTROLS = ".explorer :is(input, select)";

const started = MathJax.startup.promise.then(() => {
  // The speaker's window lacks the style that hides these, and would print each formula twice.
  for (const twin of all("aside.notes mjx-assistive-mml")) twin.remove();
  return Reveal.initialize({
    width: 1200, height: 700, margin: 0.02, hash: true, slideNumber: "c/t", transition: "none",
    navigationMode: "linear", scrollActivationWidth: null, plugins: [RevealNotes],
  });
});

// A slide that is too long or too wide is made smaller. Returns its scale.
function fit() {
  const slide = Reveal.getCurrentSlide();
  slide.classList.remove("scrolls");
  const scale = shrink(all(":scope > div", slide), () => slide.offsetHeight > 710, 0.3);
  slide.classList.toggle("scrolls", slide.offsetHeight > 710);
  Reveal.layout();
  return scale;
}
Reveal.on("ready", fit);
Reveal.on("slidechanged", fit);
addEventListener("load", () => started.then(fit));
addEventListener("toggle", () => started.then(fit), true);

async function measure() {
  await started;
  Reveal.configure({ hash: false });
  return report(Reveal.getSlides().map((slide, index) => {
    Reveal.slide(index);
    return [slide, fit()];
  }));
}

// Some clickers send arrows, so a control keeps those only when the Tab key led to it.
let isTabbing = false;
addEventListener("pointerdown", () => (isTabbing = false), true);
addEventListener("keydown", (event) => {
  const { key, target } = event;
  isTabbing ||= key === "Tab";
  if (key === "Tab" || key === "Shift" || !target.matches(`${CONTROLS}, summary`)) return;
  const isStepped = target.matches("[type=range], select");
  const isPressed = (key === " " || key === "Enter") && !target.matches("[type=range]");
  const isEnd = isStepped && (key === "Home" || key === "End");
  if (isEnd || (isTabbing && (isPressed || (isStepped && key.startsWith("Arrow"))))) {
    event.stopPropagation();
    return;
  }
  isTabbing = false;
  target.blur(); // or reveal.js would leave the key to the control
  const isTheBrowsers = event.ctrlKey || event.metaKey || event.altKey || /^F\d/.test(key);
  if (!isTheBrowsers) event.preventDefault();
}, true);

// A reply moves the options as it opens, so the second half of a double click would hit another.
addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.closest("summary")) event.preventDefault();
});

// The speaker's window holds two more copies of the deck. All three share settings and replies.
(() => {
  const projector = parent !== window && location.search.includes("receiver") ? parent.opener : null;
  const others = new Set(projector ? [projector] : []);
  const parts = () => all(`section > div :is(${CONTROLS}, details)`);
  const keyOf = (part) =>
    ({ DETAILS: "open", SELECT: "selectedIndex" })[part.tagName] ?? (part.type === "checkbox" ? "checked" : "value");
  const send = (to, message) => to.postMessage(JSON.stringify({ turbteach: message }), "*");
  const agreed = new Map(); // a change that came from another copy is not sent back

  function tell({ target }) {
    const index = parts().indexOf(target);
    if (index < 0 || agreed.get(target) === target[keyOf(target)]) return;
    agreed.set(target, target[keyOf(target)]);
    for (const other of others) send(other, [[index, agreed.get(target)]]);
  }

  addEventListener("input", tell);
  addEventListener("toggle", tell, true);
  addEventListener("message", ({ source, data }) => {
    const isOurs = projector ? source === projector : source?.parent?.opener === window;
    if (!isOurs || !String(data).startsWith('{"turbteach"')) return;
    if (!others.has(source)) {
      others.add(source);
      send(source, parts().map((part, index) => [index, part[keyOf(part)]]));
    }
    const changes = JSON.parse(data).turbteach;
    for (const [index, value] of changes) {
      const part = parts()[index];
      agreed.set(part, value);
      part[keyOf(part)] = value;
      part.dispatchEvent(new Event("input", { bubbles: true }));
    }
    for (const other of others) if (other !== source && changes.length) send(other, changes);
  });
  // Again and again, since the projected deck forgets us when it is reloaded.
  if (projector) started.then(() => setInterval(() => send(projector, []), 500));
})();
