// The speaker's window holds two more copies of the deck. All three share settings and replies.
started.then(() => {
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
      lookAfter(source.parent);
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
  if (projector) setInterval(() => send(projector, []), 500);

  // The preview of the next slide would keep the clicker's keys to itself.
  if (projector && location.search.includes("controls=false"))
    addEventListener("focus", () => setTimeout(() => parent.focus()));

  function lookAfter(speaker) {
    // A window that was reloaded is empty for good, and S would only bring it to the front.
    const watch = setInterval(() => {
      if (speaker.length) return;
      speaker.close();
      clearInterval(watch);
    }, 500);
    try {
      speaker.addEventListener("keydown", ignoreF5);
    } catch {} // once this deck has been reloaded from a file, that window is closed to it
  }
});

// Only the projected deck acts on a key, and the speaker's copies follow it. If a copy acted too,
// the projector's late news of one key would undo the next. These listeners must be added before
// those of reveal.js, since a window calls them in that order.
if (projector) {
  const SHIFT = 16;
  const isSpaceOrArrowOrPageKey = (code) => code >= 32 && code <= 40;
  const BLANKING_KEYS = [66, 190]; // B and the full stop
  const LETTERS_THAT_MOVE = [..."HJKLNP"].map((letter) => letter.charCodeAt(0));

  function passOn(event, code) {
    const moves = isSpaceOrArrowOrPageKey(code) || LETTERS_THAT_MOVE.includes(code);
    const endsTheBlank = Reveal.isPaused() && code !== SHIFT;
    if (Reveal.isOverview() || !(moves || endsTheBlank || BLANKING_KEYS.includes(code))) return;
    event.stopImmediatePropagation();
    event.preventDefault();
    projector.postMessage(JSON.stringify({ method: "triggerKey", args: [code] }), "*");
  }

  // A copy would report each step of its following as a move of the speaker's own.
  function followInSilence(event, state) {
    event.stopImmediatePropagation();
    const config = Reveal.getConfig();
    const reports = config.postMessageEvents;
    config.postMessageEvents = false;
    Reveal.setState(state);
    config.postMessageEvents = reports;
  }

  addEventListener("message", (event) => {
    if (!Reveal.isReady?.() || event.source !== parent || !String(event.data).startsWith('{"method"')) return;
    const { method, args } = JSON.parse(event.data);
    if (method === "triggerKey") passOn(event, args[0]);
    if (method === "setState") followInSilence(event, args[0]);
  }, true);
  document.addEventListener("keydown", (event) => {
    const isModified = event.shiftKey || event.ctrlKey || event.metaKey || event.altKey;
    if (!Reveal.isReady?.() || isModified || document.activeElement.matches("input")) return;
    passOn(event, event.keyCode);
  }, true);
}
