// The marking page. Its fields are set only when the marker moves or presses a button, and never by
// a reply from the server.

import { alerts, draw, isOvertaken, noticesFor, typed } from "./notices.js";
import { answerOf, ask, edit, forget, keepInTouch, server, store, stored, unsaved, visitTo } from "./saving.js";

const SHORTCUTS = 9;
const $ = (id) => document.getElementById(id);
const desk = { show, fill, nameOf, reopen };
let visit = null;
let objection = "";
let shown = { request: "", isLoaded: false };

const partOf = ({ part }) => server.state.parts.find((each) => each.name === part);

/** With the names hidden, not even the order tells who is who. */
function students() {
  const all = [...server.state.students];
  return $("hide-names").checked ? all.sort((a, b) => a.key.localeCompare(b.key)) : all;
}

function nameOf(key, order = students()) {
  const at = order.findIndex((student) => student.key === key);
  if (at < 0) return "A student";
  return $("hide-names").checked ? `Student ${at + 1}` : order[at].label;
}

/** The saved mark, or what is on its way to replace it. */
function latest(student, part) {
  const { saved } = student.answers[part.name];
  const pending = [...unsaved].find((each) => each.student === student.key && each.part === part.name);
  if (!pending) return saved;
  const rival = pending.settles ? null : saved.rival;
  return { ...typed(pending), rival, hasChanged: saved.hasChanged && pending.mark === null };
}

function waits(student, part) {
  const { mark, comment, hasChanged, rival } = latest(student, part);
  if (hasChanged || rival) return true;
  if (mark !== "") return !part.isWritten && !comment;
  return student.isGraded && student.answers[part.name].automatic === null;
}

function waiting() {
  const order = students();
  return server.state.parts.flatMap((part) =>
    order.filter((student) => waits(student, part)).map((student) => [student.key, part.name]),
  );
}

// Moving about

function show(student, part) {
  visit = visitTo(student, part);
  objection = "";
  shown = { request: "", isLoaded: false };
  const { points, isWritten } = partOf(visit);
  $("mark-label").textContent = isWritten ? "Mark" : "New mark";
  $("comment-label").textContent = isWritten ? "Comment" : "Reason";
  $("out-of").textContent = `of ${points}`;
  for (const name of ["mark", "comment"]) {
    Object.assign($(name), { value: typed(visit)[name], disabled: false });
  }
  $("mark").focus();
  $("mark").select();
  $("answer").textContent = "The answer is loading.";
  offerComments();
  update();
}

function reopen() {
  if (unsaved.has(visit)) objection = "Wait until what you typed is saved, and then try again.";
  else show(visit.student, visit.part);
}

async function loadAnswer() {
  const mine = shown;
  const query = { student: visit.student, part: visit.part, named: !$("hide-names").checked };
  const request = JSON.stringify([query, server.state.grading]);
  const isOutOfDate = answerOf(visit)?.fingerprint !== visit.fingerprint;
  if (request === mine.request || (isOutOfDate && mine.isLoaded)) return;
  mine.request = request;
  try {
    const reply = await ask("answer", query);
    if (mine !== shown || mine.request !== request) return;
    if (reply.problem) {
      $("answer").textContent = `This answer cannot be shown: ${reply.problem}.`;
      return;
    }
    $("answer").innerHTML = reply.answer;
    if (!mine.isLoaded) $("answer").scrollTop = 0;
    mine.isLoaded = true;
    if ($("scheme").source !== reply.scheme) $("scheme").innerHTML = $("scheme").source = reply.scheme;
  } catch {
    mine.request = ""; // the next update asks again
  }
}

function markProblem() {
  const text = typed(visit).mark.trim();
  const points = partOf(visit)?.points ?? Infinity;
  const isNumber = /^(\d+[.,]?\d*|[.,]\d+)$/.test(text) && Number(text.replace(",", ".")) <= points;
  return text && !isNumber ? `Not saved: the mark must be a number from 0 to ${points}.` : "";
}

function mayLeave() {
  const { mark, comment } = typed(visit);
  const lacksReason = partOf(visit)?.isWritten === false && mark.trim() && !comment.trim();
  objection = markProblem();
  if (!objection && visit.isRefused && !isAlreadySaved(visit)) {
    objection = "Not saved: first choose between the two marks.";
  } else if (!objection && lacksReason && visit.revision) {
    objection = "Give your reason for changing an automatic mark.";
    $("comment").focus();
  }
  if (markProblem()) $("mark").select();
  update();
  return !objection;
}

function isAlreadySaved(other) {
  const [mine, saved] = [typed(other), answerOf(other)?.saved];
  const isSameNumber = mine.mark.trim().replace(",", ".") === saved?.mark;
  return isSameNumber && mine.comment.trim() === saved.comment;
}

/** Past the last answer to a part comes the first that still waits, in any part. */
function step(by) {
  if (!visit || !mayLeave()) return;
  const order = students();
  const next = order[order.findIndex((student) => student.key === visit.student) + by];
  const [first] = waiting();
  if (next && partOf(visit)) show(next.key, visit.part);
  else if (first && by > 0) show(...first);
  else document.activeElement.blur(); // so that a mark typed ahead does not land on this answer
}

// Typing

function fill(changes) {
  for (const name of ["mark", "comment"].filter((each) => each in changes)) {
    $(name).value = changes[name];
  }
  change(changes);
}

function change(changes) {
  objection = "";
  edit(visit, changes);
  update();
}

/** A comment keeps its number for as long as any answer to this part has it. */
function offerComments() {
  const part = partOf(visit);
  const used = new Set(server.state.students.map((student) => latest(student, part).comment.trim()));
  used.delete("");
  const name = `comments ${JSON.stringify(part.name)}`;
  const [before = []] = stored(name);
  const slots = before.map((words) => (used.delete(words) ? words : null));
  for (const words of used) {
    const free = slots.indexOf(null);
    slots[free < 0 ? slots.length : free] = words;
  }
  store(name, slots);
  const buttons = slots.flatMap((words, at) => {
    if (words === null) return [];
    const textContent = at < SHORTCUTS ? `${at + 1}. ${words}` : words;
    const onclick = () => fill({ comment: words });
    const id = `comment-${at + 1}`;
    return Object.assign(document.createElement("button"), { id, textContent, title: words, onclick });
  });
  $("comments").replaceChildren(...buttons);
}

// Showing how things stand

function setOptions(select, options, value) {
  if (select.dataset.options !== JSON.stringify(options)) {
    select.dataset.options = JSON.stringify(options);
    select.replaceChildren(...options.map(([key, words]) => new Option(words, key)));
  }
  if (select.value !== value) select.value = value;
}

function standing(student, part) {
  const { mark, hasChanged, rival } = latest(student, part);
  if (rival) return "two marks";
  if (hasChanged) return "changed";
  return mark || (student.answers[part.name].automatic ?? "to mark");
}

function progress() {
  const all = waiting();
  const here = all.filter(([, part]) => part === visit.part).length;
  if (all.length) return `${here} to mark in this part, and ${all.length} in all`;
  if (unsaved.size) return "All marked, but not yet saved";
  const isBlank = (student) => server.state.parts.some((part) => latest(student, part).mark === "");
  const blank = students().filter((student) => !student.isGraded && isBlank(student)).length;
  return `All marked${blank ? `, but ${blank} could not be graded` : ""}. Run turbteach grade again.`;
}

function status() {
  const problem = objection || markProblem();
  if (problem) return ["problem", problem];
  if (visit.isRefused) return ["problem", "Not saved: first choose between the two marks."];
  if (!unsaved.has(visit)) {
    const isSaved = visit.revision && !server.isDown && !isOvertaken(visit);
    return isSaved ? ["saved", "Saved."] : ["", ""];
  }
  if (visit.problem) return ["problem", `Not saved: ${visit.problem} I will keep trying.`];
  return server.isDown ? ["problem", "Not saved yet."] : ["", "Saving…"];
}

function update() {
  for (const other of unsaved) {
    if (other !== visit && other.isRefused && isAlreadySaved(other)) forget(other);
  }
  draw($("alerts"), alerts(visit, desk));
  if (!server.state) return;
  if (!visit) {
    const interrupted = [...unsaved].filter(answerOf).map(({ student, part }) => [student, part]);
    const first = [students()[0].key, server.state.parts[0].name];
    show(...(interrupted.at(-1) ?? waiting()[0] ?? first));
    return;
  }
  const titled = ({ name, isWritten }) => [name, isWritten ? name : `${name} (automatic)`];
  setOptions($("part"), server.state.parts.map(titled), visit.part);
  const [order, part] = [students(), partOf(visit) ?? server.state.parts[0]];
  const labelled = (each) => [each.key, `${nameOf(each.key, order)} · ${standing(each, part)}`];
  setOptions($("student"), order.map(labelled), visit.student);
  $("progress").textContent = progress();
  [$("status").className, $("status").textContent] = status();
  draw($("notices"), noticesFor(visit, desk));
  loadAnswer();
}

// The keyboard and the mouse

$("comment").addEventListener("input", () => change({ comment: $("comment").value }));
$("mark").addEventListener("input", () => {
  // A mark that is replaced, and not added to, was whole. A mistyped one will fall back on it.
  const isAddedTo = $("mark").value.startsWith(visit.mark) && $("mark").value !== visit.mark;
  const isReplaced = visit.mark && !isAddedTo && !markProblem();
  if (isReplaced) visit.opened = { ...visit.opened, mark: visit.mark.trim(), hasChanged: false };
  change({ mark: $("mark").value });
});
for (const select of [$("part"), $("student")]) {
  select.addEventListener("input", () => {
    const student = $("student").value || students()[0].key;
    const part = $("part").value || server.state.parts[0].name;
    if (mayLeave()) show(student, part);
  });
}
$("back").onclick = () => step(-1);
$("next").onclick = () => step(1);
$("hide-names").onchange = () => {
  if (!visit) return;
  shown = { request: "", isLoaded: false };
  $("answer").textContent = "The answer is loading.";
  $("mark").focus();
  update();
};
$("notices").addEventListener("click", () => (objection = ""), true);
addEventListener("click", (event) => {
  if (!event.target.matches("#notices button, #alerts button, #comments button")) return;
  if (document.activeElement !== $("comment")) $("mark").focus();
  update();
});

function buttonFor(event) {
  const digit = /^Digit(\d)$/.exec(event.code)?.[1];
  if (/^[!-/:-@[-`{-~]$/.test(event.key)) return null; // a Mac types # and [ with Alt and a digit
  if (digit > 0) return $(`comment-${digit}`);
  const key = event.code === "KeyK" ? "K" : digit;
  return [...$("notices").querySelectorAll("button")].find((b) => b.textContent.endsWith(`+${key})`));
}

addEventListener("keydown", (event) => {
  const button = event.altKey && !event.ctrlKey && buttonFor(event);
  if (button) {
    button.click();
  } else if (event.key === "Enter" && !event.isComposing && !event.target.closest("button, summary, select")) {
    step(event.shiftKey ? -1 : 1);
  } else if (event.key === "PageDown" || event.key === "PageUp") {
    const pane = $(event.shiftKey ? "scheme" : "answer");
    pane.scrollBy(0, (event.key === "PageUp" ? -0.8 : 0.8) * pane.clientHeight);
  } else {
    return;
  }
  event.preventDefault();
});

setInterval(update, 1000); // a reply that never comes must still be noticed
keepInTouch(update);
