// Adding somebody to the list, and the tray of those who have no place yet.
import { alertOf, button, fieldsOf, fill, find, make, named, onSubmit, refill } from "./dom.js";
import { ask, change, state } from "./server.js";
import { onScreen } from "./screens.js";

const dialog = find("#newcomer", HTMLDialogElement);
const form = find("#newcomer form", HTMLFormElement);
const fault = find("#newcomer .breach");
const fit = button("#fit");

function render() {
  const { layout, problem, isSolving } = state;
  const waiting = [...problem?.facilities.entries() ?? []].filter(([facility]) => layout?.places[facility] === -1);
  find("#tray").hidden = waiting.length === 0;
  refill(find("#tray ul"), waiting, () => waiting.map(([facility, name]) => {
    const chip = make("li", {}, named(name));
    chip.dataset.facility = `${facility}`;
    return chip;
  }));
  fit.hidden = isSolving || (waiting.length === 0 && !layout?.brokenRules.length);
  fit.textContent = waiting.length > 0 ? "Fit them in, with few moves" : "Mend this, with few moves";
  button("#add-person").hidden = !state.list;
  button("#add-person").disabled = isSolving;
}

async function begin() {
  /** @type {Record<string, string[]> | null} */
  const usual = await ask("usual");
  const columns = state.list?.columns.filter(column => column.role !== "current") ?? [];
  fill(find("#newcomer .fields"), columns.map(({ letter, title }) => {
    const options = (usual?.[letter] ?? []).map(value => make("option", { value }));
    const field = make("input", { name: letter, autocomplete: "off", dir: "auto" });
    field.setAttribute("list", `usual-${letter}`);
    return make(
      "label", {}, title || `Column ${letter}`, field, make("datalist", { id: `usual-${letter}` }, ...options));
  }));
  fault.textContent = "";
  dialog.showModal();
}

onSubmit(form, async () => {
  if (await change("newcomer", Object.fromEntries(fieldsOf(form).map(field => [field.name, field.value])))) {
    dialog.close();
  } else {
    // The alert would lie behind the dialog.
    fault.textContent = find("#alert").textContent;
    alertOf(null);
  }
});
button("#add-person").onclick = begin;
fit.onclick = () => change("fit");
onScreen("layout", render);
