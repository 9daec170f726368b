// The server holds all the work. This keeps its latest state, and tells the parts of the page when that changes.
import { alertOf, make } from "./dom.js";

const POLL_WHILE_SOLVING = 150;
const POLL_AT_REST = 2000;

/** @type {State} */
export let state;

/** @type {(() => void)[]} */
const listeners = [];
let pollTimer = 0;

/** Changes go out one at a time, in the order in which they were made. */
let changes = Promise.resolve(true);

/** @param {Table} table */
export const hasError = table => state.error?.table === table.choice.key;

export const isGuided = () => (state.job ?? "tables") !== "tables";

/** @param {() => void} listener */
export const onState = listener => listeners.push(listener);

/**
 * Gives null, and shows why, if there is no answer.
 * @param {string} path
 * @param {object} [body]
 */
async function send(path, body) {
  const headers = { "Qap-Edition": `${state?.edition}` };
  const ofJson = { ...headers, "Content-Type": "application/json" };
  const options = body instanceof FormData
    ? { method: "POST", body, headers }
    : body && { method: "POST", body: JSON.stringify(body), headers: ofJson };
  try {
    const response = await fetch(path, options);
    if (response.ok) {
      return response;
    }
    const isExplained = response.headers.get("Content-Type")?.includes("json");
    alertOf(isExplained ? (await response.json()).error : (await response.text()) || "That value cannot be used.");
  } catch {
    alertOf("There is no answer from qap ui. Start it again, and open this project there.");
  }
  return null;
}

/**
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<any>}
 */
export async function ask(path, body) {
  const text = await (await send(path, body))?.text();
  return text ? JSON.parse(text) : null;
}

/**
 * Gives a function that asks, and whose answer is undefined if it has been called again since.
 * @returns {(path: string | null, body?: object) => Promise<any>}
 */
export function latestOnly() {
  let calls = 0;
  return async (path, body) => {
    const call = ++calls;
    const answer = path === null ? null : await ask(path, body);
    return call === calls ? answer : undefined;
  };
}

/**
 * Says whether the change was made. A body that builds on the state is a function, since earlier changes come first.
 * @param {string} path
 * @param {object | (() => object)} [body]
 */
export function change(path, body = {}) {
  changes = changes.then(async () => {
    alertOf(null);
    const next = await whileBusy(ask(path, typeof body === "function" ? body() : body));
    accept(next ?? await ask("state") ?? state);
    return next !== null;
  });
  return changes;
}

/** @param {string} name */
export async function download(name) {
  await changes;
  const file = await (await whileBusy(send(`download/${name}`)))?.blob();
  if (file) {
    const link = make("a", { href: URL.createObjectURL(file), download: name });
    link.click();
    URL.revokeObjectURL(link.href);
  }
}

export async function poll() {
  const next = await ask(state ? `state?since=${state.version}` : "state");
  if (next) {
    warnOfAnotherProject(next);
    accept(next);
  } else {
    pollLater();
  }
}

/**
 * What was being typed for one project must not go into another.
 * @param {State} next
 */
function warnOfAnotherProject(next) {
  if (state && next.opening > state.opening && document.body.ariaBusy !== "true") {
    document.querySelectorAll("dialog").forEach(dialog => dialog.close(""));
    alertOf("Another tab has closed this project, which is saved. All tabs show the same project.");
  }
}

/**
 * @template T
 * @param {Promise<T>} work
 */
function whileBusy(work) {
  document.body.ariaBusy = "true";
  return work.finally(() => (document.body.ariaBusy = "false"));
}

/** @param {State} next */
function accept(next) {
  if (!state || next.version >= state.version) {
    state = next;
    listeners.forEach(listener => listener());
  }
  pollLater();
}

function pollLater() {
  clearTimeout(pollTimer);
  pollTimer = setTimeout(poll, state?.isSolving ? POLL_WHILE_SOLVING : POLL_AT_REST);
}
