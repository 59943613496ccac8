// A question's source holds every reply, so using its options must never open the editor.
export function activate() {
  const onDoubleClick = (event) => {
    const guarded = ".jp-MarkdownCell details, .jp-Deck .jp-Notebook";
    if (event.target.closest(guarded)) event.stopPropagation();
  };
  const onKey = (event) => {
    const isPlainEnter = event.key === "Enter" && !event.shiftKey && !event.ctrlKey && !event.metaKey;
    if (isPlainEnter && event.target.matches(".jp-MarkdownCell summary")) event.stopPropagation();
  };
  // A reply moves the options as it opens, so the second half of a double click would hit another.
  const onClick = (event) => {
    if (event.detail > 1 && event.target.closest(".jp-MarkdownCell summary")) event.preventDefault();
  };
  addEventListener("click", onClick, true);
  addEventListener("dblclick", onDoubleClick, true);
  addEventListener("keydown", onKey, true);
}
