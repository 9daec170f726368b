// Marking desks, walls and landmarks on a floor.
import { fieldOf, find, onSubmit } from "./dom.js";
import { change, isGuided, state } from "./server.js";
import { numbers } from "./ranges.js";

const form = find("#brushes", HTMLFormElement);
const brush = fieldOf(form, "brush");

export const isPainting = () => !form.hidden && brush.value !== "type";

/** @type {(table: Table, isAnother: boolean) => void} */
export function showBrushes(table, isAnother) {
  form.hidden = table.choice.use !== "plan";
  if (isAnother) {
    brush.value = isGuided() ? "desk" : "type";
  }
}

/** @param {() => void} listener */
export const onBrush = listener => (form.onchange = listener);

/** Text that is no place of the problem, such as a title, has no kind. @param {string} text */
export function kindOf(text) {
  const landmarks = state.settings.landmarks?.toLowerCase().split(",").map(name => name.trim()) ?? [];
  const isADesk = state.problem?.locations.includes(text) ?? /[\p{L}\p{N}]/u.test(text);
  return text.startsWith("#") ? "wall"
    : text === "^" || landmarks.includes(text.toLowerCase()) ? "landmark"
    : isADesk ? "desk"
    : "";
}

/** @type {(table: Table, box: Box) => void} */
export function paint(table, { top, bottom, left, right }) {
  const cells = numbers(top, bottom).flatMap(row => numbers(left, right).map(column => [row, column]));
  change("paint", { table: table.choice.table, brush: brush.value, cells, name: fieldOf(form, "landmark").value });
}

fieldOf(form, "landmark").oninput = () => (brush.value = "landmark");
onSubmit(form, () => {});
