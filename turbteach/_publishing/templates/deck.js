// Presenting an exported deck: its keys, and the size of its slides.
const CONTROLS = ".explorer :is(input, select)";

// The slides start even if some mathematics could not be set.
const started = MathJax.startup.promise.catch(console.error).then(() => {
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
  if (!slide) return 1;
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

// A silent film that loops starts with its slide, unless the viewer has asked for less motion.
// reveal.js pauses it when the slide is left, which is no fault even if it had not yet begun.
function playFilms({ currentSlide }) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  for (const film of all(":scope > div video[muted][loop]", currentSlide)) film.play().catch(() => {});
}
Reveal.on("ready", playFilms);
Reveal.on("slidechanged", playFilms);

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
  if (key === "Tab" || key === "Shift" || !target.matches(`${CONTROLS}, summary, video`)) return;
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

// F5 is a clicker's key too, and would reload the page.
const ignoreF5 = (event) => event.key === "F5" && !event.ctrlKey && event.preventDefault();
addEventListener("keydown", ignoreF5);

// In the speaker's window, this page is a copy of the deck that the audience sees.
const projector = parent !== window && location.search.includes("receiver") ? parent.opener : null;

// Any key ends a blank screen. The speaker's keys come as messages.
function endTheBlank(event) {
  if (projector || !Reveal.isPaused?.()) return;
  event.stopImmediatePropagation();
  Reveal.togglePause(false);
}
addEventListener("keydown", (event) => event.key !== "Shift" && endTheBlank(event), true);
addEventListener("message", (event) => {
  if (!String(event.data).includes('"triggerKey"')) return;
  if (document.activeElement.matches(CONTROLS)) document.activeElement.blur(); // or the key would be ignored
  endTheBlank(event);
}, true);

// A reply moves the options as it opens, so the second half of a double click would hit another.
addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.closest("summary")) event.preventDefault();
});
