// The header, and which of the three screens shows.
import { button, buttons, find, takesText } from "./dom.js";
import { change, download, onState, poll, state } from "./server.js";
import { goTo, screen } from "./screens.js";
import "./files.js";
import "./tables.js";
import "./settings.js";
import "./hands.js";
import "./panel.js";

function render() {
  const isEmpty = screen() === "welcome";
  find("#steps").hidden = find("#downloads").hidden = button("#clear").hidden = isEmpty;
  button("#to-layout").disabled = !state.problem;
  button("#undo").disabled = !state.canUndo || state.isSolving;
  button("#redo").disabled = !state.canRedo || state.isSolving;
  button("#clear").disabled = state.isSolving;
  button("[data-download='plan.xlsx']").disabled = !state.problem;
  button("[data-download='report.html']").disabled = !state.layout;
  button("[data-download='answer.xlsx']").disabled = state.layout?.isToday ?? true;
}

/** @param {KeyboardEvent} event */
function undoByKeys(event) {
  const key = event.key.toLowerCase();
  if ((event.ctrlKey || event.metaKey) && ["y", "z"].includes(key) && !takesText(event.target)) {
    event.preventDefault();
    button(key === "y" || event.shiftKey ? "#redo" : "#undo").click();
  }
}

button("#to-tables").onclick = () => goTo("tables");
button("#to-layout").onclick = () => goTo("layout");
for (const action of ["undo", "redo", "clear"]) {
  button(`#${action}`).onclick = () => change(action);
}
for (const each of buttons("[data-download]")) {
  each.onclick = () => download(`${each.dataset.download}`);
}
document.addEventListener("keydown", undoByKeys);
onState(render);
poll();
