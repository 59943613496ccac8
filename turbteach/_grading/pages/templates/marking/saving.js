// Getting what was typed to the server. Until the server has it, the browser's storage keeps it,
// so it outlives a reload, a closed tab and a server that has stopped.

const POLL_MS = 1500;
const TOKEN = new URLSearchParams(location.search).get("token");
const SHELF = `turbteach ${document.body.dataset.folder}`;
const TAB = crypto.randomUUID();

/** The class and its marks, as the server last gave them, and how the last request went. */
export const server = { state: null, isDown: false, isAnotherFolder: false, problem: "" };
/** The visits whose typing the server does not have yet. */
export const unsaved = new Set();
let wake = () => {};

export function answerOf({ student, part }) {
  return server.state.students.find((each) => each.key === student)?.answers[part];
}

export function isSameMark(one, other) {
  const facts = (saved) => JSON.stringify([saved.mark, saved.comment, saved.rival]);
  return facts(one) === facts(other);
}

/** A visit is one stay on one answer. Its mark and comment are null until they are typed. */
export function visitTo(student, part) {
  const waiting = [...unsaved].find((visit) => visit.student === student && visit.part === part);
  if (waiting) return waiting;
  const { fingerprint, saved } = answerOf({ student, part });
  const typed = { mark: null, comment: null, settles: false };
  const id = crypto.randomUUID();
  return { visit: id, revision: 0, student, part, fingerprint, opened: saved, seen: saved, ...typed };
}

export function edit(visit, changes) {
  Object.assign(visit, changes, { revision: visit.revision + 1, problem: "", isRefused: false });
  if (!unsaved.has(visit)) visit.since = Date.now();
  unsaved.add(visit);
  store(`visit ${visit.visit}`, { ...visit, tab: TAB });
  wake();
}

export function forget(visit) {
  unsaved.delete(visit);
  store(`visit ${visit.visit}`, null);
}

export function store(name, value) {
  try {
    if (value === null) localStorage.removeItem(`${SHELF} ${name}`);
    else localStorage.setItem(`${SHELF} ${name}`, JSON.stringify(value));
  } catch {
    // With no storage, the page still holds what was typed, and warns before it is closed.
  }
}

/** Everything in storage whose name starts so. */
export function stored(start) {
  try {
    const names = Object.keys(localStorage).filter((name) => name.startsWith(`${SHELF} ${start}`));
    return names.map((name) => JSON.parse(localStorage.getItem(name)));
  } catch {
    return [];
  }
}

export async function ask(what, query = {}, options = {}) {
  const address = `${what}?${new URLSearchParams({ ...query, token: TOKEN })}`;
  const response = await fetch(address, options);
  server.isAnotherFolder = response.status === 403;
  if (!response.ok) throw new Error(response.statusText);
  return response.json();
}

function send(visit, options = {}) {
  const { problem, isRefused, since, tab, ...fields } = visit;
  return ask("save", {}, { method: "POST", body: JSON.stringify(fields), ...options });
}

async function save(visit) {
  const { revision } = visit;
  const reply = await send(visit);
  visit.problem = reply.problem ?? "";
  if (reply.problem) return;
  if (answerOf(visit)) answerOf(visit).saved = reply.saved;
  server.state.version = "";
  if (reply.isSaved) {
    visit.seen = reply.saved;
    visit.since = Date.now();
    if (visit.revision === revision) forget(visit);
    else if (unsaved.has(visit)) store(`visit ${visit.visit}`, { ...visit, tab: TAB });
  } else {
    visit.isRefused = visit.revision === revision;
  }
}

/** Each tab holds a lock while it lives, so a visit whose tab holds none is an orphan. */
async function adoptOrphans() {
  await navigator.locks.request(SHELF, async () => {
    const living = (await navigator.locks.query()).held.map((lock) => lock.name);
    for (const visit of stored("visit ").filter((each) => !living.includes(each.tab))) {
      edit(visit, {});
    }
  });
}

async function exchange(onNews) {
  if (server.state) {
    for (const visit of [...unsaved].filter((each) => !each.isRefused)) {
      await save(visit);
      onNews();
    }
  }
  if (server.state && [...unsaved].some(isReady)) return;
  const reply = await ask("state", { version: server.state?.version ?? "" });
  server.problem = reply.problem ?? "";
  if (reply.students) server.state = reply;
}

const isReady = (visit) => !visit.isRefused && !visit.problem;

/** One request at a time, so that an older reply never follows a newer one. */
export async function keepInTouch(onNews) {
  await new Promise((granted) => {
    navigator.locks.request(TAB, () => new Promise(() => granted()));
  });
  for (;;) {
    await adoptOrphans();
    try {
      await exchange(onNews);
      server.isDown = false;
    } catch {
      server.isDown = true;
    }
    onNews();
    if (server.isDown || !server.state || ![...unsaved].some(isReady)) {
      await new Promise((resolve) => {
        wake = resolve;
        setTimeout(resolve, POLL_MS);
      });
    }
  }
}

addEventListener("beforeunload", (event) => {
  if (unsaved.size) event.preventDefault();
});
addEventListener("pagehide", () => {
  for (const visit of unsaved) send(visit, { keepalive: true }).catch(() => {});
});
