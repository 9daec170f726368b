import { fieldsOf, find, showIn } from "./dom.js";
import { change, state } from "./server.js";
import { onScreen } from "./screens.js";

const form = find("#settings", HTMLFormElement);

/** A workbook's own settings show too, where the user has set nothing. */
function render() {
  const { problem, settings } = state;
  /** @type {Settings} */
  const inEffect = {
    share: problem?.share ?? false,
    maximize: problem?.maximize ?? false,
    metric: problem?.metric ?? null,
    floorCost: problem?.floorCost ?? null,
  };
  find("#metric-field").hidden = problem !== null && !["euclidean", "manhattan"].includes(`${problem.metric}`);
  for (const field of fieldsOf(form)) {
    const value = settings[field.name] ?? inEffect[field.name];
    field.disabled = state.isSolving;
    if (field instanceof HTMLSelectElement) {
      field.selectedIndex = Math.max(0, [...field.options].findIndex(option => option.value === value));
    } else if (field.type === "checkbox") {
      field.checked = Boolean(settings[field.name] || inEffect[field.name]);
      field.disabled ||= field.checked && !settings[field.name];
    } else {
      showIn(field, value);
    }
  }
}

form.addEventListener("submit", event => event.preventDefault());
form.addEventListener("change", event => {
  const field = /** @type {HTMLInputElement} */ (event.target);
  const value = field.type === "checkbox" ? field.checked
    : field.value === "" ? null
    : field.type === "number" ? field.valueAsNumber
    : field.value;
  change("settings", () => ({ ...state.settings, [field.name]: value }));
});
onScreen("tables", render);
