// On a narrow screen a figure's lettering is too small to read, so a tap enlarges the figure.
addEventListener("load", () => {
  const READABLE = 560; // pixels across, at which our lettering is 11 px
  for (const image of document.querySelectorAll("article img:not(a img, video img)")) {
    if (image.naturalWidth < READABLE) continue;
    const picture = image.closest(".picture") ?? image;
    const frame = Object.assign(document.createElement("span"), { className: "enlargeable" });
    const button = Object.assign(document.createElement("button"), { className: "enlarge" });
    picture.replaceWith(frame);
    frame.append(picture);
    frame.after(button);
    const show = (isLarge) => {
      frame.classList.toggle("enlarged", isLarge);
      frame.tabIndex = isLarge ? 0 : -1; // for the arrow keys to scroll it
      button.textContent = isLarge ? "Show the whole figure" : "Enlarge the figure";
    };
    frame.onclick = button.onclick = () => show(!button.hidden && !frame.matches(".enlarged"));
    show(false);
    new ResizeObserver(() => {
      button.hidden = frame.clientWidth >= READABLE;
      if (button.hidden) show(false);
    }).observe(frame);
  }
});
