// The spot that the cursor stands on, and its part of the side panel.
import { button, fill, find, make, say } from "./dom.js";
import { change, isGuided, latestOnly, state } from "./server.js";
import { board, centreOf, isEditable, mark, onDrawn, spotOf } from "./board.js";
import { aimAt, carried, lift } from "./carry.js";
import { showWires } from "./wires.js";
import { showRules } from "./rules.js";
import { answerTo } from "./question.js";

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
  showRules(facility);
  if (!cursor || !state.problem) {
    return;
  }
  const { facilities, locations, groups, pinned, site } = state.problem;
  const place = locations[cursor.location];
  const name = facility === null ? place : facilities[facility];
  const where = !place ? "waiting" : site === "locations" ? `at ${place}` : "";
  find("#selected-name").textContent = name;
  find("#selected-place").textContent =
    facility === null ? "" : [where, groups?.[facility]].filter(Boolean).join(" · ");
  renderNaming(facility === null ? "location" : "facility", name);
  const isPinned = facility !== null && pinned.includes(facility);
  button("#pin").hidden = site === "rows";
  button("#pin").textContent = (site === "hall" ? ["Fix here", "Release"] : ["Pin", "Unpin"])[Number(isPinned)];
  button("#pin").onclick = () => change("pin", { facility, isPinned: !isPinned });
  button("#pin").disabled = button("#lift").disabled = facility === null || !isEditable();
}

/** @type {(kind: string, name: string) => void} */
function renderNaming(kind, name) {
  button("#rename").disabled = button("#dismiss").disabled = !isEditable();
  button("#dismiss").onclick = () => change("name", { kind, name, to: null });
  button("#rename").onclick = async () => {
    const to = await answerTo(`A new name for ${name}`, "Rename", name);
    return to && change("name", { kind, name, to });
  };
}

/** @param {number | null} facility */
async function renderFlows(facility) {
  const showsAmounts = !isGuided() || state.job === "workshop";

  /** @type {Flow[] | null | undefined} */
  const flows = await askForFlows(facility === null || !showsAmounts ? null : `flows?facility=${facility}`);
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
