// The spot that the cursor stands on, and its part of the side panel.
import { button, fill, find, make, say } from "./dom.js";
import { change, latestOnly, state } from "./server.js";
import { board, centreOf, isEditable, mark, onDrawn, spotOf } from "./board.js";
import { aimAt, carried, lift } from "./carry.js";
import { showWires } from "./wires.js";

const askForFlows = latestOnly();

/** @type {Spot | null} */
export let cursor = null;

/** @type {string | undefined} */
let namesUnderCursor;

/** While a facility is carried, the cursor is where it would go. @param {Spot | null} spot */
export function select(spot) {
  cursor = spot;
  mark("cursor", spot);
  spot?.element.scrollIntoView({ block: "nearest", inline: "nearest" });
  if (carried && spot) {
    aimAt(spot, centreOf(spot.element));
  } else {
    render();
    say(`${find("#selected-name").textContent} ${find("#selected-place").textContent}`);
  }
}

/** @param {number | null} facility */
export const selectFacility = facility => select(facility === null ? null : spotOf("facility", facility));

export function liftSelected() {
  if (cursor && cursor.facility !== null && isEditable()) {
    lift(cursor);
    aimAt(cursor, centreOf(cursor.element));
    board.focus();
  }
}

function render() {
  const facility = cursor?.facility ?? null;
  find("#selection").hidden = !cursor;
  showWires(facility);
  renderFlows(facility);
  if (!cursor || !state.problem) {
    return;
  }
  const { facilities, locations, groups, pinned } = state.problem;
  const place = locations[cursor.location];
  const group = facility === null ? null : groups?.[facility];
  find("#selected-name").textContent = facility === null ? place : facilities[facility];
  find("#selected-place").textContent = facility === null ? "" : `at ${place}${group ? ` · ${group}` : ""}`;
  const isPinned = facility !== null && pinned.includes(facility);
  button("#pin").textContent = isPinned ? "Unpin" : "Pin";
  button("#pin").onclick = () => change("pin", { facility, isPinned: !isPinned });
  button("#pin").disabled = button("#lift").disabled = facility === null || !isEditable();
}

/** @param {number | null} facility */
async function renderFlows(facility) {
  /** @type {Flow[] | null | undefined} */
  const flows = await askForFlows(facility === null ? null : `flows?facility=${facility}`);
  if (flows !== undefined) {
    fill(find("#flows"), (flows ?? []).map(({ other, flow, share }) => {
      const name = state.problem?.facilities[other] ?? "";
      const bar = make("button", { onclick: () => selectFacility(other) }, name, make("span", {}, flow));
      bar.classList.toggle("against", share < 0);
      bar.style.setProperty("--share", `${100 * Math.abs(share)}%`);
      return make("li", {}, bar);
    }));
  }
}

button("#lift").onclick = liftSelected;

// The cursor follows its facility into a new picture of the same problem.
onDrawn(() => {
  const names = state.problem?.facilities.join("\n");
  [cursor, namesUnderCursor] = [names === namesUnderCursor ? cursor : null, names];
  cursor &&= cursor.facility === null ? spotOf("location", cursor.location) : spotOf("facility", cursor.facility);
  mark("cursor", cursor);
  render();
});
