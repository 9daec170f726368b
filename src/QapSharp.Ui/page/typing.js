// Typing in the cells. A cell is sent when the cursor leaves it.
import { find } from "./dom.js";
import { change } from "./server.js";
import { placeOf } from "./ranges.js";

/** @type {Record<string, number[]>} */
const STEPS = { Enter: [1, 0], ArrowDown: [1, 0], ArrowUp: [-1, 0], Tab: [0, 1] };

const grid = find("#grid");

let shownTable = "";
let isRedrawing = false;

/** @type {(row: number, column: number) => HTMLElement | null} */
const cellAt = (row, column) => grid.querySelector(`[data-row="${row}"][data-column="${column}"]`);

/** @param {HTMLElement} cell */
export function editable(cell) {
  cell.dataset.was = `${cell.textContent}`;
  return Object.assign(cell, { contentEditable: "plaintext-only", spellcheck: false, tabIndex: -1 });
}

/**
 * An answer to the last cell may come while the user types in the next.
 * @param {Table} table
 * @param {() => void} redraw
 */
export function keepingTheCursor(table, redraw) {
  const old =
    table.choice.table === shownTable && grid.contains(document.activeElement) ? document.activeElement : null;
  const [place, menu] = [placeOf(old), old?.getAttribute("name")];
  isRedrawing = true;
  redraw();
  [isRedrawing, shownTable] = [false, table.choice.table];
  const cell = place && cellAt(place[0], place[1]);
  if (cell && old instanceof HTMLElement) {
    const isChanged = old.textContent !== old.dataset.was;
    if (isChanged) {
      [cell.textContent, cell.dataset.was] = [old.textContent, old.dataset.was];
    }
    enter(cell, isChanged);
  } else if (menu) {
    /** @type {HTMLElement | null} */ (grid.querySelector(`select[name="${menu}"]`))?.focus();
  }
}

/** @type {(cell: HTMLElement, isAtTheEnd?: boolean) => void} */
function enter(cell, isAtTheEnd = false) {
  cell.focus();
  getSelection()?.selectAllChildren(cell);
  if (isAtTheEnd) {
    getSelection()?.collapseToEnd();
  }
}

grid.addEventListener("focusout", ({ target }) => {
  const place = placeOf(target);
  if (place && target instanceof HTMLElement && !isRedrawing && target.textContent !== target.dataset.was) {
    const { textContent: text, dataset: { was } } = target;
    target.dataset.was = `${text}`;
    change("cell", { table: shownTable, row: place[0], column: place[1], text, was });
  }
});
grid.addEventListener("keydown", event => {
  const cell = /** @type {HTMLElement} */ (event.target);
  const [place, step] = [placeOf(cell), STEPS[event.key]];
  const way = event.shiftKey ? -1 : 1;
  if (place && event.key === "Escape") {
    cell.textContent = `${cell.dataset.was}`;
    grid.focus();
  } else if (step && !event.isComposing && (place || (cell === grid && event.key === "Enter"))) {
    const next = place ? cellAt(place[0] + way * step[0], place[1] + way * step[1]) : grid.querySelector("td");
    event.preventDefault();
    void (next?.isContentEditable ? enter(next) : grid.focus());
  }
});
