// What the marker must know, with a button for each thing that they can do about it.

import { answerOf, edit, forget, isSameMark, server, unsaved, visitTo } from "./saving.js";

const SLOW_MS = 4000;

function described({ mark, comment }) {
  const number = mark === "" ? "no mark" : `a mark of ${mark}`;
  return comment ? `${number}, with the comment “${comment}”` : `${number}, with no comment`;
}

/** The mark and the comment as the marker's fields hold them. */
export function typed(visit) {
  return { mark: visit.mark ?? visit.opened.mark, comment: visit.comment ?? visit.opened.comment };
}

/** Whether the file holds a mark for this answer that the marker has not seen. */
export function isOvertaken(visit) {
  const answer = answerOf(visit);
  const mayBeOurs = unsaved.has(visit) && !visit.isRefused;
  return Boolean(answer) && !mayBeOurs && !isSameMark(answer.saved, visit.seen);
}

/** About the answer on the screen. `desk` has `reopen`, and `fill` to set the fields. */
export function noticesFor(visit, desk) {
  const answer = answerOf(visit);
  if (!answer) {
    return [["This page is out of date. The folder has been graded again, without this answer."]];
  }
  const { saved } = answer;
  const discard = () => {
    forget(visit);
    desk.reopen();
  };
  if (isOvertaken(visit)) {
    const words = `Since you opened this answer, it has been saved elsewhere with ${described(saved)}.`;
    const replace = () => edit(visit, { ...typed(visit), opened: saved, seen: saved });
    const buttons = [["Use that", discard]];
    if (visit.revision) buttons.push(["Replace it with mine", replace]);
    return [[words, ...buttons]];
  }
  if (answer.fingerprint !== visit.fingerprint) {
    const words =
      "This page is out of date. The folder has been graded again, and this answer has changed. " +
      "A mark that you give to the old answer is saved, and flagged for a second look.";
    return [[words, ["Show the new answer", desk.reopen]]];
  }
  if (saved.rival) {
    const keep = ["Keep what is below (Alt+K)", () => edit(visit, { settles: true })];
    const { mark, comment } = saved.rival;
    const take = ["Use theirs", () => desk.fill({ mark, comment, settles: true })];
    return [[`The other marker gave ${described(saved.rival)}.`, keep, take]];
  }
  if (saved.hasChanged) {
    const keep = ["Keep my mark (Alt+K)", () => edit(visit, { mark: typed(visit).mark })];
    const words = "This answer has changed since you marked it.";
    if (!answer.hasLapsed) return [[words, keep]];
    if (answer.automatic === null) return [[`${words} Your 0 does not count unless you keep it.`, keep]];
    const remove = ["Remove my override", () => desk.fill({ mark: "", comment: "" })];
    return [[`${words} The new one has earned at least as much, so that counts.`, keep, remove]];
  }
  return offerOfZero(visit, desk);
}

function offerOfZero(visit, desk) {
  const student = server.state.students.find((each) => each.key === visit.student);
  const visits = server.state.parts.map(({ name }) =>
    name === visit.part ? visit : visitTo(student.key, name),
  );
  const unmarked = visits.filter((each) => typed(each).mark === "");
  if (student.isGraded || !unmarked.length) return [];
  function giveZero() {
    const reason = typed(visit).comment || "The file that you handed in could not be graded.";
    for (const each of unmarked) {
      const zero = { mark: "0", comment: typed(each).comment || reason };
      if (each === visit) desk.fill(zero);
      else edit(each, zero);
    }
  }
  return [["This file could not be graded.", ["Give 0 for every unmarked part (Alt+0)", giveZero]]];
}

/** About the server, and about answers that the marker has left. `desk` has `show` and `nameOf`. */
export function alerts(current, desk) {
  const found = [];
  const kept = unsaved.size
    ? "What you last typed is not saved yet. This browser keeps it, even if you reload."
    : "All that you typed is saved.";
  if (server.isDown) {
    const cause = server.isAnotherFolder ? "is now serving another folder" : "has stopped";
    const port = document.body.dataset.port;
    found.push([
      `turbteach mark ${cause}. ${kept} Start it again on this folder, with --port ${port}, ` +
        "and this page will carry on by itself.",
    ]);
  } else if ([...unsaved].some((v) => !v.isRefused && !v.problem && Date.now() - v.since > SLOW_MS)) {
    found.push([`turbteach mark is slow to answer. ${kept} You may go on typing.`]);
  }
  if (server.problem) found.push([`The marks cannot be read: ${server.problem}`]);
  for (const visit of [...unsaved].filter((each) => each !== current && server.state)) {
    const what = `${desk.nameOf(visit.student)}, ${visit.part}: ${described(typed(visit))}`;
    if (!answerOf(visit) && visit.problem) {
      found.push([`Not saved, since ${visit.problem}. ${what}.`, ["Discard it", () => forget(visit)]]);
    } else if (visit.isRefused || visit.problem) {
      const why = visit.problem || "it was marked elsewhere meanwhile";
      const show = () => desk.show(visit.student, visit.part);
      found.push([`Not saved, since ${why}. ${what}.`, ["Show it", show]]);
    }
  }
  return [...found, ...(server.state?.notes ?? []).map((note) => [note])];
}

/** Each line is its words, and then a name and an action for each of its buttons. */
export function draw(place, lines) {
  place.lines = lines;
  const wording = JSON.stringify(lines);
  if (place.dataset.wording === wording) return; // or a button would vanish under a click
  place.dataset.wording = wording;
  const paragraphs = lines.map(([words, ...buttons], row) => {
    const paragraph = Object.assign(document.createElement("p"), { textContent: words });
    buttons.forEach(([name], at) => {
      const onclick = () => place.lines[row][at + 1][1]();
      paragraph.append(Object.assign(document.createElement("button"), { textContent: name, onclick }));
    });
    return paragraph;
  });
  place.replaceChildren(...paragraphs);
}
