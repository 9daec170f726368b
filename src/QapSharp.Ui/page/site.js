// The job, and its places: tables, rows of desks, a hall, or rows of machines.
import { button, fieldOf, fieldsOf, find, onSubmit, showIn } from "./dom.js";
import { change, isGuided, state } from "./server.js";
import { onScreen } from "./screens.js";
import { showTable } from "./tables.js";

// A first suggestion leaves some room, for households and for those who come late.
const SPARE = 1.08;
const SETTINGS_OF_SITES = ["hall", "aisle", "max-ratio", "rows", "clearance", "row-distance"];

const [tables, desks, hall, rows, scale] =
  ["#add-tables", "#add-desks", "#set-hall", "#set-rows", "#scale"].map(id => find(id, HTMLFormElement));
const job = find("#job", HTMLSelectElement);

/** @param {string} use */
const tableFor = use => state.tables.findLast(table => table.choice.use === use);

/** @param {string} role */
const hasColumn = role => state.list?.columns.some(column => column.role === role) ?? false;

function render() {
  const hasDesks = state.job === "desks" || state.job === "classroom";
  const hasSite = Boolean(state.settings.hall ?? state.settings.rows);
  job.value = state.job ?? "tables";
  tables.hidden = state.job !== "seating" || Boolean(tableFor("plan"));
  desks.hidden = !hasDesks || Boolean(tableFor("locations"));
  rows.hidden = state.job !== "workshop" || !hasColumn("length");
  hall.hidden = state.job !== "workshop" || !rows.hidden;
  button("#add-flows").hidden = state.job !== "workshop" || hasColumn("sends") || Boolean(tableFor("flows"));
  renderBlock(tables, Boolean(tableFor("locations")));
  renderBlock(desks, Boolean(tableFor("plan")));
  [hall, rows].forEach(form => form.hidden || renderSite(form, hasSite));
  find("#new-floor").hidden = state.job !== "desks" || !tableFor("plan");

  // Without a minimum, the best seating may leave somebody alone.
  const half = Math.ceil((fieldOf(tables, "each").valueAsNumber || 1) / 2);
  fieldOf(tables, "least").defaultValue = `${Math.max(1, Math.min(half, state.list?.count ?? 1))}`;

  scale.hidden = !isGuided() || state.job === "seating";
  find("#scale label").hidden = !tableFor("plan");
  showIn(fieldOf(scale, "cell"), state.scale.cell);
  fieldOf(scale, "unit").value = state.scale.unit;
}

/** @type {(form: HTMLFormElement, hasSome: boolean) => void} */
function renderBlock(form, hasSome) {
  const [count, each] = [fieldOf(form, "count"), fieldOf(form, "each")];
  const people = state.list?.count ?? 0;
  const suggestion = hasSome ? 1 : Math.max(1, Math.ceil((SPARE * people) / (each.valueAsNumber || 1)));

  // As the default, it gives way to whatever is typed.
  count.defaultValue = `${suggestion}`;
  const more =
    form === tables ? "To rename one or change its seats, edit its row." : "Click on the floor to change it.";
  find(`#${form.id} .note`).textContent = hasSome ? more : `The list needs ${people} places.`;
  button(`#${form.id} button`).classList.toggle("primary", !hasSome);
}

/** @type {(form: HTMLFormElement, isSet: boolean) => void} */
function renderSite(form, isSet) {
  const [width, depth] = state.settings.hall?.split("x") ?? [];
  /** @type {Settings} */
  const values = { ...state.settings, width, depth };
  const shown = JSON.stringify(values);
  if (isSet && form.dataset.shown !== shown) {
    fieldsOf(form).forEach(field => (field.value = values[field.name] ?? ""));
  }
  form.dataset.shown = shown;
  button(`#${form.id} button`).classList.toggle("primary", !isSet);
}

/** @type {(form: HTMLFormElement, path: string) => Promise<boolean>} */
async function addBlock(form, path) {
  const [count, each, least] = ["count", "each", "least"].map(name => fieldOf(form, name)?.valueAsNumber || 0);
  const isAdded = await change(path, { count, each, least, isNew: fieldOf(form, "isNew")?.checked });
  form.reset();
  fieldOf(form, "each").value = `${each}`;
  return isAdded;
}

/** @param {HTMLFormElement} form */
function setSite(form) {
  const { width, depth, ...typed } = Object.fromEntries(fieldsOf(form).map(field => [field.name, field.value]));
  const given = Object.entries({ ...typed, hall: width && `${width}x${depth}` }).filter(([, value]) => value);
  const others = () => Object.entries(state.settings).filter(([name]) => !SETTINGS_OF_SITES.includes(name));
  change("settings", () => Object.fromEntries([...others(), ...given]));
}

/** @param {string} use */
const show = use => showTable(state.error?.table ?? tableFor(use)?.choice.key ?? null);

job.onchange = () => change("job", { job: job.value });
onSubmit(tables, async () => await addBlock(tables, "add/tables") && show("locations"));
onSubmit(desks, async () => await addBlock(desks, "add/desks") && show("plan"));
[tables, desks].forEach(form => (fieldOf(form, "each").oninput = render));
[hall, rows].forEach(form => onSubmit(form, () => setSite(form)));
button("#add-flows").onclick = async () => await change("add/flows") && show("flows");
onSubmit(scale, () => {});
scale.onchange = () =>
  change("scale", { cell: fieldOf(scale, "cell").valueAsNumber || 0, unit: fieldOf(scale, "unit").value });
onScreen("tables", render);
