import { button, find } from "./dom.js";
import { onState, state } from "./server.js";

/** @type {Record<string, (() => void)[]>} */
const renderers = { welcome: [], tables: [], layout: [] };

export function screen() {
  const wanted = sessionStorage.getItem("screen") ?? (state.layout && !state.layout.isToday ? "layout" : "tables");
  return state.tables.length === 0 ? "welcome" : state.problem ? wanted : "tables";
}

/**
 * Only the screen that shows is drawn.
 * @param {string} name
 * @param {() => void} renderer
 */
export const onScreen = (name, renderer) => renderers[name].push(renderer);

/** @param {string} name */
export function goTo(name) {
  sessionStorage.setItem("screen", name);
  render();
}

/** The next project opens where its work has got to. */
export const forgetScreen = () => ["screen", "table"].forEach(key => sessionStorage.removeItem(key));

function render() {
  const shown = screen();

  // Once an error is mended, the user is still among the lists.
  if (shown === "tables") {
    sessionStorage.setItem("screen", shown);
  }
  Object.keys(renderers).forEach(name => (find(`#${name}`).hidden = name !== shown));
  ["tables", "layout"].forEach(name => (button(`#to-${name}`).ariaCurrent = `${name === shown}`));
  renderers[shown].forEach(renderer => renderer());
}

onState(render);
