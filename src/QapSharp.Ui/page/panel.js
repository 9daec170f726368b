// The side panel: solving, the figures, finding by name, and the comparison with today.
import { alertOf, button, fill, find, input, make, named, say, showIn } from "./dom.js";
import { change, isGuided, state } from "./server.js";
import { onScreen } from "./screens.js";
import { board, spotOf } from "./board.js";
import { select, selectFacility } from "./selection.js";

const MOST_BREACHES_SHOWN = 3;
const MOST_MOVES_SHOWN = 200;

// Their values need no label, as in "12 of 12 households together".
const SAID_IN_FULL = ["Groups", "In use"];

const solve = button("#solve");
const seconds = find("#seconds", HTMLSelectElement);
const limit = input("#limit");
const sought = input("#find input");

let wasSolving = false;
let listedNames = "";

function render() {
  const { problem, layout, isSolving } = state;
  solve.textContent = isSolving ? "Stop" : layout && !layout.isToday ? "Solve again" : "Solve";
  solve.classList.toggle("stop", isSolving);
  find("#working").hidden = !isSolving;
  seconds.disabled = limit.disabled = button("#adopt").disabled = isSolving;
  fill(find("#figures"), layout?.figures.flatMap(figure) ?? []);
  find("#proof").textContent = isSolving ? "" : layout?.verdict ?? "";
  renderBreaches();
  if (wasSolving && !isSolving) {
    say(`Finished. ${find("#outcome").innerText}`);
  }
  wasSolving = isSolving;
  if (problem) {
    renderComparison(problem);
    renderNames(problem);
  }
}

/** @param {{ label: string, value: string }} figure */
function figure({ label, value }) {
  const className = isGuided() && SAID_IN_FULL.includes(label) ? "sentence" : "";
  return [make("dt", {}, label), make("dd", { className }, value)];
}

function renderBreaches() {
  const broken = state.layout?.brokenRules ?? [];
  const more = broken.length - MOST_BREACHES_SHOWN;
  const shown = [...broken.slice(0, MOST_BREACHES_SHOWN), more > 0 ? `And ${more} more.` : null];
  const texts = [state.failure, ...(state.layout?.notes ?? []), ...shown];
  fill(find("#breaches"), texts.flatMap(text => (text ? [make("p", { className: "breach" }, text)] : [])));
}

/** @param {Problem} problem */
function renderComparison({ today, hasToday, site, mostMoves, facilities, locations }) {
  const places = state.layout?.places ?? [];
  find("#today-switch").hidden = !hasToday || Boolean(state.layout?.isToday);
  find("#limit-field").hidden = !hasToday || site !== "locations";
  button("#adopt").hidden = state.layout?.isToday ?? true;
  button("#adopt").title = "Later changes are then compared with it";
  showIn(limit, mostMoves);

  const movers = [...places.keys()].filter(each =>
    today && !state.isSolving && places[each] !== today[each] && Math.min(places[each], today[each]) >= 0);
  find("#moves").hidden = movers.length === 0;
  const cut = movers.length > MOST_MOVES_SHOWN ? `: the first ${MOST_MOVES_SHOWN}` : "";
  find("#moves summary").textContent = `Who moves${cut}`;
  fill(find("#moves ul"), movers.slice(0, MOST_MOVES_SHOWN).map(mover => {
    const way = make("span", {}, named(locations[today?.[mover] ?? 0]), " → ", named(locations[places[mover]]));
    return make("li", {}, make("button", { onclick: () => selectFacility(mover) }, named(facilities[mover]), way));
  }));
}

/** @param {Problem} problem */
function renderNames({ facilities, locations }) {
  const names = [...new Set([...facilities, ...locations])];
  if (names.join("\n") !== listedNames) {
    listedNames = names.join("\n");
    find("#names").replaceChildren(...names.map(value => make("option", { value })));
  }
}

/** A whole name comes before a part of one, and a facility before a location. */
function findByName() {
  const fold = (/** @type {string} */ text) => text.normalize("NFD").replace(/\p{M}/gu, "").trim().toLowerCase();
  const { facilities = [], locations = [] } = state.problem ?? {};
  const names = [...facilities, ...locations];
  const wanted = fold(sought.value);
  const found = [
    names.indexOf(sought.value),
    names.findIndex(name => fold(name) === wanted),
    names.findIndex(name => fold(name).includes(wanted)),
  ].find(index => index >= 0);
  if (found === undefined) {
    alertOf(`Nothing is called “${sought.value}”.`);
    return;
  }
  const spot = found < facilities.length ? spotOf("facility", found) : spotOf("location", found - facilities.length);
  spot?.element.scrollIntoView({ block: "center", inline: "center" });
  select(spot);
  sought.value = "";
  board.focus({ preventScroll: true });
}

solve.onclick = () => change(state.isSolving ? "stop" : "solve", { seconds: Number(seconds.value) || null });
limit.onchange = () => limit.reportValidity() && change("limit", { moves: limit.value ? limit.valueAsNumber : null });
button("#adopt").onclick = () => change("today");
find("#find").onsubmit = event => {
  event.preventDefault();
  return sought.value.trim() && findByName();
};

// Picking from the list is the one input that no key made.
sought.addEventListener("input", event =>
  sought.value && (!(event instanceof InputEvent) || event.inputType === "insertReplacementText") && findByName());
onScreen("layout", render);
