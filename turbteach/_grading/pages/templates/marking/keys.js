(() => {
  const find = (selector) => document.querySelector(selector);
  const fields = () => [find(".mark-field input"), find(".comment-field input")];

  // The status line repeats what Python last saw, so a difference means that it is still on its way.
  function isSeen() {
    const seen = find("[data-seen]");
    return !seen || JSON.parse(seen.dataset.seen).every((text, at) => text === fields()[at]?.value);
  }

  let focused, waitingMove, seenAt = Date.now();
  const banner = Object.assign(document.createElement("div"), { id: "unsaved", role: "alert" });
  banner.textContent = "What you last typed is not saved. Is turbteach mark still running? Reload this page once it is.";

  function update() {
    const [mark] = fields();
    if (mark && mark !== focused) {
      focused = mark;
      mark.focus();
      mark.select();
    }
    if (!isSeen()) {
      if (Date.now() - seenAt > 4000 && !banner.isConnected) document.body.append(banner);
      return;
    }
    seenAt = Date.now();
    banner.remove();
    if (waitingMove) {
      const { button, from } = waitingMove;
      waitingMove = null;
      if (find(".status .problem")) from?.focus();
      button.click();
    }
  }
  new MutationObserver(update).observe(document, { childList: true, subtree: true });
  setInterval(update, 250);

  function move(button) {
    waitingMove = { button, from: document.activeElement };
    document.activeElement?.blur(); // or the next mark, typed early, would be added to this one
    update();
  }

  addEventListener("keydown", (event) => {
    const digit = /^Digit([1-9])$/.exec(event.code);
    const isAlt = event.altKey && !event.ctrlKey;
    if (event.key === "Enter" && !event.isComposing && !event.target.closest("button, summary, select")) {
      move(find(event.shiftKey ? ".back" : ".next"));
    } else if (event.key === "PageDown" || event.key === "PageUp") {
      const pane = find(event.shiftKey ? ".scheme" : ".answer > *");
      pane.scrollBy(0, (event.key === "PageUp" ? -0.8 : 0.8) * pane.clientHeight);
    } else if (isAlt && digit && !/^[!-/:-@[-`{-~]$/.test(event.key)) { // a Mac types # and [ so
      document.querySelectorAll(".reuse")[digit[1] - 1]?.click();
    } else if (isAlt && event.code === "KeyK") {
      find(".keep")?.click();
    } else {
      return;
    }
    event.preventDefault();
  }, true);

  addEventListener("click", (event) => {
    const button = event.target.closest(".back, .next");
    if (button && !isSeen()) {
      event.stopPropagation();
      move(button);
    } else if (event.target.closest(".reuse, .keep")) {
      fields()[0].focus();
    }
  }, true);

  addEventListener("beforeunload", (event) => {
    if (isSeen()) return;
    event.preventDefault();
    event.stopImmediatePropagation(); // Voilà would stop the kernel, even if the lecturer stays
  }, true);
})();
