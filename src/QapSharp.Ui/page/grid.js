// A table's cells, with the range that was read and what each column is.
import { fill, find, make } from "./dom.js";
import { change, hasError, isGuided, latestOnly, state } from "./server.js";
import { boxOf, dragOver, holds, isOneCell, lettersOf, numbers, rangeOf } from "./ranges.js";
import { editable, keepingTheCursor } from "./typing.js";
import { isPainting, kindOf, onBrush, paint, showBrushes } from "./floor.js";

// There is room to type beyond a table, and more to draw around a floor.
const AROUND_A_TABLE = { rows: 1, columns: 1 };
const AROUND_A_FLOOR = { rows: 3, columns: 4 };

const grid = find("#grid");
const askForCells = latestOnly();

/** Where the window on a large table begins, as a query. */
let view = { key: "", corner: "" };

/** @param {Table} table */
export async function showCells(table) {
  const isAnother = view.key !== table.choice.key;
  view = isAnother || hasError(table) ? { key: table.choice.key, corner: "" } : view;
  showBrushes(table, isAnother);
  onBrush(() => showCells(table));

  /** @type {Cells | null | undefined} */
  const cells = await askForCells(`cells?table=${encodeURIComponent(table.choice.table)}${view.corner}`);
  if (cells === undefined) {
    return;
  }
  grid.classList.toggle("floor", table.choice.use === "plan");
  grid.classList.toggle("painting", isPainting());
  keepingTheCursor(table, () => grid.replaceChildren(...cells ? [draw(table, cells)] : []));
  if (isAnother) {
    grid.scrollTo(0, 0);
  }
  if (!grid.contains(document.activeElement)) {
    grid.querySelector(".fault")?.scrollIntoView({ block: "center", inline: "nearest" });
  }
  fill(find("#paging"), cells ? paging(table, cells) : []);
  grid.onpointerdown = event => dragOver(grid, event, box => isPainting()
    ? paint(table, box)
    : choosesRanges(table) && !isOneCell(box) && change("table", { ...table.choice, range: rangeOf(box) }));
}

/** @param {Table} table */
const choosesRanges = table => !isGuided() || ["flows", "distances", "costs"].includes(table.choice.use);

/**
 * @param {Table} table
 * @param {Cells} cells
 */
function draw(table, cells) {
  const isAFloor = table.choice.use === "plan";
  const list = state.list?.key === table.choice.key ? state.list : null;
  const isLayout = ["today", "layout"].includes(table.choice.use) && !hasError(table);
  const whole = { top: 1, left: 0, bottom: cells.lastRow, right: cells.width - 1 };
  const read = boxOf(table.range ?? table.choice.range) ?? (isLayout || list || table.isSettings ? whole : null);
  const spare = isAFloor ? AROUND_A_FLOOR : AROUND_A_TABLE;
  const columns = numbers(cells.left, cells.right + (cells.right === whole.right ? spare.columns : 0));
  const texts = new Map(cells.rows.map(row => [row.number, row.cells]));
  const rows = numbers(cells.top, cells.bottom + (cells.bottom === cells.lastRow ? spare.rows : 0))
    .map(row => make("tr", {}, rowHead(row), ...columns.map(column => cell(row, column))));
  const heads = columns.map(column => columnHead(table, list, lettersOf(column)));
  const head = make("thead", {}, make("tr", {}, make("th", {}, "Row"), ...heads));
  return make("table", {}, head, make("tbody", {}, ...rows));

  /** @param {number} row */
  function rowHead(row) {
    const onclick = () => change("row/remove", { table: table.choice.table, row });
    const remove = make("button", { onclick, ariaLabel: `Remove row ${row}`, title: "Remove this row" }, "×");
    remove.style.visibility = texts.has(row) && row !== list?.titleRow ? "" : "hidden";
    return make("th", { scope: "row" }, `${row}`, isAFloor ? "" : remove);
  }

  /** @type {(row: number, column: number) => HTMLElement} */
  function cell(row, column) {
    const text = texts.get(row)?.[column - cells.left] ?? "";
    const isFault = hasError(table) && cells.fault?.[0] === row && cells.fault[1] === column;
    const className = isFault ? "fault" : isAFloor ? kindOf(text) : holds(read, row, column) ? "read" : "";
    const element = make("td", { className, dir: "auto" }, text);
    element.classList.toggle("title-cell", row === list?.titleRow);
    Object.assign(element.dataset, { row, column });
    return isPainting() || state.isSolving ? element : editable(element);
  }
}

/** @type {(table: Table, list: NameList | null, letter: string) => HTMLElement} */
function columnHead(table, list, letter) {
  const column = list?.columns.find(each => each.letter === letter);
  if (!list || !column || list.roles.length === 0) {
    const use = isGuided() ? null : table.columns.find(each => each.letter === letter)?.use;
    return make("th", { scope: "col" }, letter, use ? make("b", {}, use) : "");
  }
  const options =
    list.roles.map(({ key, label }) => make("option", { value: key, selected: key === column.role }, label));
  const menu = make("select", { name: letter, ariaLabel: `What ${column.title || letter} is` }, ...options);
  menu.classList.toggle("unused", column.role === "unused");
  menu.onchange = () => change("role", { letter, role: menu.value });
  return make("th", { scope: "col" }, letter, menu);
}

/**
 * @param {Table} table
 * @param {Cells} cells
 */
function paging(table, { top, left, bottom, right, lastRow, width }) {
  /** @type {[string, boolean, number, number][]} */
  const ways = [
    ["Back to A1", top > 1 || left > 0, 1, 0],
    ["Next rows", bottom < lastRow, bottom + 1, left],
    ["Next columns", right + 1 < width, top, right + 1],
  ];
  const steps = ways.filter(([, isOpen]) => isOpen).map(([label, , row, column]) => make("button", {
    onclick: () => {
      view.corner = `&top=${row}&left=${column}`;
      showCells(table);
    },
  }, label));
  const span = `This is ${rangeOf({ top, left, bottom, right })} of A1:${lettersOf(width - 1)}${lastRow}.`;
  const hints = [
    steps.length > 0 ? span : "",
    isPainting() ? "" : "Click a cell to change it, or type in the last row to add one.",
    state.list?.key === table.choice.key && isGuided() ? "Each menu says what its column is." : "",
    choosesRanges(table) && !isPainting() ? "Blue cells were read, and a drag chooses others." : "",
  ];
  return [...steps, hints.join(" ")];
}
