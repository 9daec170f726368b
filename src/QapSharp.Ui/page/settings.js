import { fieldsOf, find, showIn } from "./dom.js";
import { change, state } from "./server.js";
import { onScreen } from "./screens.js";

const form = find("#settings", HTMLFormElement);

/** A workbook's own settings show too, where the user has set nothing. */
function render() {
  const { problem, settings } = state;
  /** @type {Record<string, string | undefined>} */
  const inEffect = {
    share: problem?.share ? "yes" : "no",
    maximize: problem?.maximize ? "yes" : "no",
    metric: problem?.metric ?? undefined,
    "floor-cost": problem?.floorCost?.toString(),
  };
  find("#metric-field").hidden = problem !== null && !["euclidean", "manhattan"].includes(`${problem.metric}`);
  for (const field of fieldsOf(form)) {
    const value = settings[field.name] ?? inEffect[field.name];
    field.disabled = state.isSolving;
    if (field instanceof HTMLSelectElement) {
      field.selectedIndex = Math.max(0, [...field.options].findIndex(option => option.value === value));
    } else if (field.type === "checkbox") {
      field.checked = value === "yes";
    } else {
      showIn(field, value ?? null);
    }
  }
}

form.addEventListener("submit", event => event.preventDefault());
form.addEventListener("change", event => {
  const field = /** @type {HTMLInputElement} */ (event.target);
  const value = field.type !== "checkbox" ? field.value : field.checked ? "yes" : "no";
  const filledIn = () => Object.entries({ ...state.settings, [field.name]: value }).filter(([, text]) => text !== "");
  change("settings", () => Object.fromEntries(filledIn()));
});
onScreen("tables", render);
