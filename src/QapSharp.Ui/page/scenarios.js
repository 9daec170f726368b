// A project's scenarios, side by side.
import { button, fill, find, make, named } from "./dom.js";
import { change, latestOnly, onState, state } from "./server.js";
import { answerTo } from "./question.js";

const dialog = find("#scenarios", HTMLDialogElement);
const opener = button("#open-scenarios");
const askForComparison = latestOnly();

async function render() {
  const { scenarios, scenario } = state;
  opener.textContent = scenarios.length > 1 ? `Scenario: ${scenarios[scenario]}` : "Scenarios";
  opener.disabled = state.isSolving;

  /** @type {Comparison[] | null | undefined} */
  const lines = await askForComparison(dialog.open ? "comparison" : null);
  if (lines) {
    const rows = lines.map(({ label, values }) =>
      make("tr", {}, make("th", { scope: "row" }, label), ...values.map(value => make("td", {}, value))));
    fill(find("#scenarios table"), [
      make("thead", {}, make("tr", {}, make("td"), ...scenarios.map(heading))),
      make("tbody", {}, ...rows),
    ]);
  }
}

/** @type {(name: string, scenario: number) => HTMLElement} */
function heading(name, scenario) {
  const isOpen = scenario === state.scenario;
  const show = async () => await change("scenario/show", { scenario }) && dialog.close();
  const rename = async () => {
    const typed = await answerTo("The scenario’s name", "Rename", name);
    return typed && change("scenario/rename", { scenario, name: typed });
  };
  const remove = () => change("scenario/remove", { scenario });
  return make(
    "th",
    { scope: "col" },
    make("b", {}, named(name), isOpen ? " (open)" : ""),
    make("button", { onclick: show, hidden: isOpen }, "Open"),
    make("button", { onclick: rename }, "Rename"),
    make("button", { onclick: remove, hidden: state.scenarios.length === 1 }, "Remove"));
}

opener.onclick = () => {
  dialog.showModal();
  render();
};
button("#copy-scenario").onclick = async () => await change("scenario/add") && dialog.close();
onState(render);
