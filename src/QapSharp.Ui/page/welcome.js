// The choice of a job, and the saved projects.
import { buttons, find, make, named, refill } from "./dom.js";
import { change, state } from "./server.js";
import { forgetScreen, onScreen } from "./screens.js";
import { confirmed } from "./question.js";

/** @type {Record<string, string[]>} */
const WANTED = {
  seating: ["your guest list", "One row for each guest. Columns such as Household, Side and Not with are welcome."],
  desks: ["your staff list", "One row for each, with a Team and any Current desk. Add any drawn floor too."],
  classroom: ["your class list", "One row for each pupil. Columns such as Group, With and Not with are welcome."],
  workshop: ["your list of departments", "One row for each, with its Area or Length. Add any from-to chart too."],
  tables: ["a workbook or tables", "Flows between things, and the places that they could go."],
};
const WITHOUT_A_JOB = ["your list", "One row for each person or department is enough."];

function render() {
  const [what, details] = state.job ? WANTED[state.job] : WITHOUT_A_JOB;
  find("#wanted").textContent = `Drop ${what} here`;
  find("#wanted-details").textContent = details;
  find(".drop [data-download]").hidden = state.job !== "tables";
  buttons("button[data-job]").forEach(each => (each.ariaPressed = `${each.dataset.job === state.job}`));
  find("#projects").hidden = state.projects.length === 0;
  refill(find("#projects ul"), state.projects, () => state.projects.map(entry));
  forgetScreen();
}

/** @param {ProjectEntry} project */
function entry({ id, title, changed }) {
  const when = new Date(changed).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const remove = async () => await confirmed(`Delete “${title}” for good?`, "Delete") && change("delete", { name: id });
  return make(
    "li",
    {},
    make(
      "button", { onclick: () => change("open", { name: id }) }, make("b", {}, named(title)), make("span", {}, when)),
    make("button", { onclick: remove, ariaLabel: `Delete ${title}` }, "Delete"));
}

for (const each of buttons("button[data-job]")) {
  each.onclick = () => change("job", { job: each.dataset.job });
}
onScreen("welcome", render);
