// The header, and the job's words.
import { all, button, buttons, fill, find, input, make, showIn, takesText } from "./dom.js";
import { change, download, isGuided, onState, poll, state } from "./server.js";
import { goTo, screen } from "./screens.js";
import "./welcome.js";
import "./files.js";
import "./tables.js";
import "./site.js";
import "./settings.js";
import "./hands.js";
import "./zoom.js";
import "./panel.js";
import "./newcomer.js";
import "./scenarios.js";

const title = input("#title");

function render() {
  all("[data-with-a-project]").forEach(part => (part.hidden = screen() === "welcome"));
  all("[data-unguided]").forEach(part => (part.hidden = isGuided()));
  all("[data-say]").forEach(part => (part.textContent = `${part.dataset.say}`.replace("{one}", state.words.one)));
  document.body.dataset.job = state.job ?? "tables";
  document.title = screen() === "welcome" ? "QapSharp" : `${state.title} – QapSharp`;
  showIn(title, state.title);
  button("#to-layout").disabled = !state.problem;
  button("#undo").disabled = !state.canUndo || state.isSolving;
  button("#redo").disabled = !state.canRedo || state.isSolving;
  title.disabled = button("#clear").disabled = state.isSolving;
  renderKeeping();
  renderHandouts();
}

function renderKeeping() {
  const { isSaved, fault, rival } = state.keeping;
  find("#saved").textContent = isSaved ? "✓ saved" : "";
  const other = make("button", { onclick: () => change("open", { name: rival }) }, "Open the other version");
  const conflict =
    "Another window has changed this project. Both versions are kept, and you are now working on a copy.";
  fill(find("#keeping"), fault ? [`Your work may not be kept. ${fault}`] : rival ? [conflict, other] : []);
}

function renderHandouts() {
  const { problem, layout } = state;
  const isWhole = Boolean(layout && !layout.places.includes(-1));
  buttons("#handouts button").forEach(each => (each.disabled = !isWhole));
  button("[data-download='plan.xlsx']").disabled = !problem;
  button("[data-download='answer.xlsx']").disabled ||= Boolean(layout?.isToday);
  button("[data-download='drawing.dxf']").hidden = !problem || problem.site === "locations";
  button("[data-handout='movers']").hidden = !problem?.hasToday;
}

/** @param {KeyboardEvent} event */
function undoByKeys(event) {
  const key = event.key.toLowerCase();
  if ((event.ctrlKey || event.metaKey) && ["y", "z"].includes(key) && !takesText(event.target)) {
    event.preventDefault();
    button(key === "y" || event.shiftKey ? "#redo" : "#undo").click();
  }
}

title.onchange = () => change("title", { name: title.value });
button("#to-tables").onclick = () => goTo("tables");
button("#to-layout").onclick = () => goTo("layout");
for (const action of ["undo", "redo", "clear"]) {
  button(`#${action}`).onclick = () => change(action);
}
for (const each of buttons("[data-download]")) {
  each.onclick = () => download(`${each.dataset.download}`);
}
for (const each of buttons("[data-handout]")) {
  each.onclick = () => open(`handout/${each.dataset.handout}`);
}
for (const each of buttons("[data-closes]")) {
  each.onclick = () => each.closest("dialog")?.close();
}
find("#handouts").onclick = () => find("#handouts").hidePopover();
document.addEventListener("keydown", undoByKeys);
onState(render);
poll();
