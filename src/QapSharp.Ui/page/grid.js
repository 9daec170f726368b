// A table's cells, with the range that was read. Dragging over them chooses another.
import { fill, find, make } from "./dom.js";
import { hasError, latestOnly } from "./server.js";

const LETTERS = 26;
const SPARE_COLUMNS = 1;
const CODE_OF_A = 65;

const grid = find("#grid");
const askForCells = latestOnly();

/** @typedef {{ top: number, left: number, bottom: number, right: number }} Box */

/** @type {(column: number) => string} */
const lettersOf = column =>
  (column >= LETTERS ? lettersOf(Math.floor(column / LETTERS) - 1) : "")
  + String.fromCharCode(CODE_OF_A + (column % LETTERS));

/** @param {string} letters */
const columnOf = letters =>
  [...letters].reduce((column, letter) => column * LETTERS + letter.charCodeAt(0) - CODE_OF_A + 1, 0) - 1;

/** @type {(from: number, to: number) => number[]} */
const numbers = (from, to) => Array.from({ length: to - from + 1 }, (_, k) => from + k);

/** @type {(box: Box | null, row: number, column: number) => boolean} */
const holds = (box, row, column) =>
  box !== null && row >= box.top && row <= box.bottom && column >= box.left && column <= box.right;

/** @param {string | null} range */
function boxOf(range) {
  const parts = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(range?.toUpperCase() ?? "");
  return parts && { left: columnOf(parts[1]), top: +parts[2], right: columnOf(parts[3]), bottom: +parts[4] };
}

/**
 * @param {Table} table
 * @param {(range: string) => void} choose
 * @param {string} corner Where the window on a large table begins, as a query.
 */
export async function showCells(table, choose, corner = "") {
  /** @type {Cells | null | undefined} */
  const cells = await askForCells(`cells?table=${encodeURIComponent(table.choice.table)}${corner}`);
  if (cells === undefined) {
    return;
  }
  grid.replaceChildren(...cells ? [draw(table, cells)] : []);
  grid.querySelector(".fault")?.scrollIntoView({ block: "center", inline: "nearest" });
  fill(find("#paging"), cells ? paging(cells, next => showCells(table, choose, next)) : []);
  grid.onpointerdown = event => dragFrom(event, choose);
}

/**
 * @param {Table} table
 * @param {Cells} cells
 */
function draw(table, cells) {
  const isLayout = ["today", "layout"].includes(table.choice.use) && !hasError(table);
  const whole = { top: 1, left: 0, bottom: cells.lastRow, right: cells.width - 1 };
  const read = boxOf(table.range ?? table.choice.range) ?? (isLayout || table.isSettings ? whole : null);
  const columns = numbers(cells.left, cells.right + (cells.right === whole.right ? SPARE_COLUMNS : 0));
  const texts = new Map(cells.rows.map(row => [row.number, row.cells]));
  const heads = columns.map(lettersOf).map(letters => {
    const use = table.columns.find(column => column.letter === letters)?.use;
    return make("th", { scope: "col" }, letters, use ? make("b", {}, use) : "");
  });
  const rows = numbers(cells.top, cells.bottom).map(row =>
    make("tr", {}, make("th", { scope: "row" }, `${row}`), ...columns.map(column => cell(row, column))));
  return make("table", {}, make("thead", {}, make("tr", {}, make("th"), ...heads)), make("tbody", {}, ...rows));

  /** @type {(row: number, column: number) => HTMLElement} */
  function cell(row, column) {
    const isFault = hasError(table) && cells.fault?.[0] === row && cells.fault[1] === column;
    const className = isFault ? "fault" : holds(read, row, column) ? "read" : "";
    const element = make("td", { className }, texts.get(row)?.[column - cells.left] ?? "");
    Object.assign(element.dataset, { row, column });
    return element;
  }
}

/**
 * @param {Cells} cells
 * @param {(corner: string) => void} go
 */
function paging({ top, left, bottom, right, lastRow, width }, go) {
  /** @type {[string, boolean, number, number][]} */
  const ways = [
    ["Back to A1", top > 1 || left > 0, 1, 0],
    ["Next rows", bottom < lastRow, bottom + 1, left],
    ["Next columns", right + 1 < width, top, right + 1],
  ];
  const steps = ways.filter(([, isOpen]) => isOpen)
    .map(([label, , row, column]) => make("button", { onclick: () => go(`&top=${row}&left=${column}`) }, label));
  const span = `${lettersOf(left)}${top}:${lettersOf(right)}${bottom} of A1:${lettersOf(width - 1)}${lastRow}`;
  const hint = grid.querySelector(".read") ? "Blue cells were read. Drag to choose others." : "Drag to choose a range.";
  return [...steps, steps.length > 0 ? `This is ${span}. ${hint}` : hint];
}

/** @param {EventTarget | null} target */
const placeOf = target => target instanceof HTMLElement && target.dataset.row
  ? [Number(target.dataset.row), Number(target.dataset.column)]
  : null;

/**
 * @param {PointerEvent} down
 * @param {(range: string) => void} choose
 */
function dragFrom(down, choose) {
  const first = placeOf(down.target);
  if (!first || down.button !== 0) {
    return;
  }
  /** @type {Box | null} */
  let box = null;
  grid.onpointerover = event => {
    const [row, column] = placeOf(event.target) ?? first;
    const [top, bottom] = [Math.min(first[0], row), Math.max(first[0], row)];
    const [left, right] = [Math.min(first[1], column), Math.max(first[1], column)];
    box = bottom > top || right > left ? { top, left, bottom, right } : null;
    for (const cell of grid.querySelectorAll("td")) {
      cell.classList.toggle("chosen", holds(box, Number(cell.dataset.row), Number(cell.dataset.column)));
    }
  };
  document.addEventListener("pointerup", () => {
    grid.onpointerover = null;
    return box && choose(`${lettersOf(box.left)}${box.top}:${lettersOf(box.right)}${box.bottom}`);
  }, { once: true });
}
