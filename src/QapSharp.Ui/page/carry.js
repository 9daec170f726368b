// A facility on its way to another place, and the tip that says what that would do.
import { find, make, say } from "./dom.js";
import { change, latestOnly, state } from "./server.js";
import { board, IN_THE_TRAY, mark } from "./board.js";

const GAP_TO_TIP = 18;

const tip = find("#tip");
const askForTrial = latestOnly();

/** @type {Spot | null} */
export let carried = null;

/** @type {Spot | null} */
let target = null;

/** @param {Spot} spot */
export function lift(spot) {
  carried = spot;
  mark("lifted", spot);
  board.classList.add("carrying");
  tip.hidden = false;
  judge(null);
}

export function putBack() {
  carried = target = null;
  askForTrial(null);
  ["lifted", "allowed", "forbidden"].forEach(name => mark(name));
  board.classList.remove("carrying");
  tip.hidden = true;
}

/**
 * @param {Spot | null} spot
 * @param {{ x: number, y: number }} point
 */
export function aimAt(spot, { x, y }) {
  const left = Math.min(x + GAP_TO_TIP, innerWidth - tip.offsetWidth - GAP_TO_TIP);
  const top = Math.min(y + GAP_TO_TIP, innerHeight - tip.offsetHeight - GAP_TO_TIP);
  tip.style.transform = `translate(${left}px, ${top}px)`;
  if (spot?.element !== target?.element) {
    judge(spot);
  }
}

/** Gives the facility, which has moved unless a rule forbade it. */
export async function drop() {
  const [facility, move] = [carried?.facility ?? null, moveTo(target)];
  putBack();
  if (move && await change("move", move)) {
    say(`Moved. ${find("#outcome").innerText}`);
  }
  return facility;
}

/** @param {Spot | null} spot */
function moveTo(spot) {
  return carried && spot && spot.location !== carried.location && spot.location !== IN_THE_TRAY
    ? { facility: carried.facility, location: spot.location, other: spot.facility }
    : null;
}

/** @param {Spot | null} spot */
async function judge(spot) {
  target = spot;
  const move = moveTo(spot);

  /** @type {Trial | null | undefined} */
  const trial = await askForTrial(move && "trial", move ?? undefined);
  if (trial === undefined) {
    return;
  }
  mark("allowed", trial && !trial.obstacle ? spot : null);
  mark("forbidden", trial?.obstacle ? spot : null);
  const name = state.problem?.facilities[carried?.facility ?? 0];
  tip.replaceChildren(...trial ? verdictOn(trial) : [`Move ${name} to…`]);
  say(tip.innerText);
}

/** @param {Trial} trial */
function verdictOn({ obstacle, change: difference, isBetter, description }) {
  const className = obstacle ? "forbidden" : isBetter ? "better" : "";
  return [make("b", { className }, obstacle ?? difference), description];
}
