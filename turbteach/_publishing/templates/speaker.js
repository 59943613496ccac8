// The speaker's window holds two more copies of the deck. All three share settings and replies.
started.then(() => {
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
