// The list of tables, the verdict on them, and the choices for the one that shows.
import { button, fieldsOf, fill, find, make, named, refill, showIn } from "./dom.js";
import { change, hasError, isGuided, state } from "./server.js";
import { goTo, onScreen } from "./screens.js";
import { showCells } from "./grid.js";

/** @type {() => Record<string, string>} */
const uses = () => ({
  facilities: state.words.many,
  locations: state.words.places,
  plan: "floor plan",
  flows: state.words.flows,
  distances: "distances",
  rules: "rules",
  costs: "costs",
  today: "today’s layout",
  layout: "new layout",
  ...isGuided() ? {} : { qaplib: "QAPLIB problem" },
  nothing: "not used",
});
const USES_WITH_FORMS = ["flows", "distances", "costs"];

const form = find("#choice", HTMLFormElement);
const [use, range, shape, columns] = /** @type {[HTMLSelectElement, ...HTMLInputElement[]]} */ (fieldsOf(form));

/** @type {string | undefined} */
let lastError;

/** @param {string | null} table */
export function showTable(table) {
  sessionStorage.setItem("table", table ?? "");
  render();
}

/** @param {Table} table */
const isUnused = table => table.choice.use === "nothing" && !table.isSettings && !table.isEmpty;

function shown() {
  return state.tables.find(table => table.choice.key === sessionStorage.getItem("table"))
    ?? state.tables.find(table => table.choice.use === (isGuided() ? "facilities" : "flows"))
    ?? state.tables[0];
}

function render() {
  if (state.error?.table && state.error.message !== lastError) {
    // What was typed for one table must not stay on for another.
    [range, columns].forEach(field => state.error?.table !== shown()?.choice.key && field.blur());
    sessionStorage.setItem("table", state.error.table);
  }
  lastError = state.error?.message;
  const table = shown();
  if (table) {
    const entries = state.tables.map(each => entry(each, each === table));
    refill(find("#table-list"), entries.map(each => each.outerHTML + each.value), () => entries);
    renderVerdict();
    renderChoice(table);
    const notes = [...table.notes, ...state.notes];
    fill(find("#table-notes"), notes.map(note => make("p", { className: "remark" }, note)));
    showCells(table);
  }
}

/**
 * @param {Table} table
 * @param {boolean} isShown
 */
function entry(table, isShown) {
  const className = hasError(table) ? "faulty" : isUnused(table) ? "unused" : "";
  const purpose = table.floor ? `floor plan ${table.floor}` : uses()[table.choice.use];
  const role = hasError(table) ? "needs a look" : table.isSettings ? "settings" : purpose;
  const onclick = () => showTable(table.choice.key);
  const properties = { className, onclick, value: table.choice.key, ariaCurrent: `${isShown}` };
  return make("button", properties, named(table.title), make("span", {}, role));
}

function renderVerdict() {
  const { error, problem, layout } = state;
  const verdict = find("#verdict");
  verdict.className = `row ${!error ? "" : error.table ? "bad" : "wanting"}`;
  const hasAnswer = layout && !layout.isToday;
  const next = make("button", { className: "primary" }, hasAnswer ? "Show the layout" : "Solve");
  next.onclick = () => {
    goTo("layout");
    button("#solve").focus();
    return hasAnswer || state.isSolving || button("#solve").click();
  };
  const actions = error ? error.remedies.map(remedyButton) : [next];
  actions.push(...state.offers.map(remedyButton));
  const unused = state.tables.filter(isUnused).map(table => table.title);
  const reminder = unused.length > 0 ? make("b", {}, ` Not used: ${unused.join(", ")}.`) : "";
  const ready =
    state.isSolving ? "The search is running. Stop it to change anything here." : `Ready: ${problem?.summary}.`;
  const message = error?.message ?? ready;
  refill(
    verdict, [message, error, unused, hasAnswer, state.offers], () => [make("p", {}, message, reminder), ...actions]);
}

/** @param {Remedy} remedy */
const remedyButton = ({ label, path, body }) => make("button", { onclick: () => change(path, body) }, label);

/** @param {Table} table */
function renderChoice(table) {
  const { choice } = table;
  find("#table-title").textContent = table.title;
  find("#table-account").textContent = isGuided() ? null : table.account && `Read as: ${table.account}`;
  use.replaceChildren(...Object.entries(uses()).map(([value, label]) => make("option", { value }, label)));
  use.value = choice.use;
  showIn(range, choice.range);
  range.placeholder = table.range ?? "B3:H9";
  shape.value = choice.form ?? "";
  const titles = table.columns.map(column => column.title || column.letter).join(", ");
  showIn(columns, choice.columns);
  columns.placeholder = titles || "A, B, C";

  const isIdle = state.isSolving || table.isSettings;
  use.disabled = isIdle;
  range.disabled = columns.disabled = button("#split").disabled = isIdle || choice.use === "qaplib";
  columns.disabled ||= choice.use === "plan";
  button("#raise").hidden = !table.floor || state.tables.every(other => other.floor <= table.floor);
  shape.disabled = isIdle || !USES_WITH_FORMS.includes(choice.use);

  // A guided job shows these only for tables of numbers, or where they are set.
  for (const field of [range, shape, columns]) {
    /** @type {HTMLElement} */ (field.parentElement).hidden = isGuided() && shape.disabled && !field.value;
  }
}

form.addEventListener("submit", event => event.preventDefault());
form.addEventListener("change", event => {
  const { table, part, roles } = shown().choice;
  const details = { range: range.value || null, form: shape.value || null, columns: columns.value || null };
  change("table", { table, part, roles, use: use.value, ...event.target === use ? { range: details.range } : details });
});
button("#raise").onclick = () => change("raise", { name: shown().choice.key });
button("#split").onclick = async () => {
  const { table } = shown().choice;
  const part = state.tables.filter(other => other.choice.table === table).length;
  await change("table", { table, part, use: "nothing" });
  showTable(state.tables.findLast(other => other.choice.table === table)?.choice.key ?? null);
  use.focus();
};
button("#remove").onclick = () => change("remove", { name: shown().file });
onScreen("tables", render);
