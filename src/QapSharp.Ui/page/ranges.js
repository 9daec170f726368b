// Cells and ranges, as a spreadsheet names them.

const LETTERS = 26;
const CODE_OF_A = 65;

/** @type {(column: number) => string} */
export const lettersOf = column =>
  (column >= LETTERS ? lettersOf(Math.floor(column / LETTERS) - 1) : "")
  + String.fromCharCode(CODE_OF_A + (column % LETTERS));

/** @param {string} letters */
const columnOf = letters =>
  [...letters].reduce((column, letter) => column * LETTERS + letter.charCodeAt(0) - CODE_OF_A + 1, 0) - 1;

/** @type {(box: Box | null, row: number, column: number) => boolean} */
export const holds = (box, row, column) =>
  box !== null && row >= box.top && row <= box.bottom && column >= box.left && column <= box.right;

/** @type {(range: string | null) => Box | null} */
export function boxOf(range) {
  const parts = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(range?.toUpperCase() ?? "");
  return parts && { left: columnOf(parts[1]), top: +parts[2], right: columnOf(parts[3]), bottom: +parts[4] };
}

/** @param {Box} box */
export const rangeOf = box => `${lettersOf(box.left)}${box.top}:${lettersOf(box.right)}${box.bottom}`;

/** @param {EventTarget | null} target */
export const placeOf = target => target instanceof HTMLElement && target.dataset.row
  ? [Number(target.dataset.row), Number(target.dataset.column)]
  : null;

/**
 * Marks the cells that a drag spans, and tells of them when it ends.
 * @param {HTMLElement} grid
 * @param {PointerEvent} down
 * @param {(box: Box) => void} finish
 */
export function dragOver(grid, down, finish) {
  const first = placeOf(down.target);
  if (!first || down.button !== 0) {
    return;
  }
  let box = { top: first[0], bottom: first[0], left: first[1], right: first[1] };
  const ended = new AbortController();
  const { signal } = ended;
  document.addEventListener("pointermove", event => {
    const [row, column] = placeOf(document.elementFromPoint(event.clientX, event.clientY)) ?? [box.bottom, box.right];
    const [top, bottom] = [Math.min(first[0], row), Math.max(first[0], row)];
    box = { top, bottom, left: Math.min(first[1], column), right: Math.max(first[1], column) };
    for (const cell of grid.querySelectorAll("td")) {
      const isIn = holds(box, Number(cell.dataset.row), Number(cell.dataset.column));
      cell.classList.toggle("chosen", isIn && !isOneCell(box));
    }
  }, { signal });
  document.addEventListener("pointercancel", () => ended.abort(), { signal });
  document.addEventListener("pointerup", () => {
    ended.abort();
    finish(box);
  }, { signal });
}

/** @param {Box} box */
export const isOneCell = box => box.top === box.bottom && box.left === box.right;

/** @type {(from: number, to: number) => number[]} */
export const numbers = (from, to) => Array.from({ length: to - from + 1 }, (_, k) => from + k);
