// The picture, which the report's code draws, and the spots on it.
import { find, input, makeShape } from "./dom.js";
import { latestOnly, state } from "./server.js";
import { onScreen } from "./screens.js";
import { patch } from "./patch.js";

const SPOT = "[data-location], [data-facility]";

// A step by arrow key prefers what lies straight ahead.
const PRICE_OF_STRAYING = 4;

export const IN_THE_TRAY = -1;

const PIN_RADIUS = 5;
const PIN_INSET = 6;

export const board = find("#board");
const picture = find("#picture");
const showToday = input("#show-today");
const askForToday = latestOnly();

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener */
export const onDrawn = listener => listeners.push(listener);

/** Whether what shows can be changed by hand. */
export const isEditable = () => Boolean(state.layout) && !state.isSolving && !showToday.checked;

/** @param {EventTarget | null} target */
export function spotAt(target) {
  const element = target instanceof Element ? target.closest(SPOT) : null;
  if (!element) {
    return null;
  }
  const facility = element.getAttribute("data-facility");
  const location = Number(element.closest("[data-location]")?.getAttribute("data-location") ?? IN_THE_TRAY);
  return /** @type {Spot} */ ({ element, location, facility: facility === null ? null : Number(facility) });
}

/** @type {(kind: "facility" | "location", number: number) => Spot | null} */
export const spotOf = (kind, number) => spotAt(board.querySelector(`[data-${kind}="${number}"]`));

export const firstSpot = () => spotAt(board.querySelector("[data-facility]"));

/** A card is stood on at its heading, so that its members can be told from it. @param {Element} element */
export function centreOf(element) {
  const box = (element.querySelector("h4, rect") ?? element).getBoundingClientRect();
  return { x: box.left + box.width / 2, y: box.top + box.height / 2 };
}

/**
 * The nearest spot in a direction.
 * @param {Spot} from
 * @param {number[]} direction
 */
export function spotBeside(from, [right, down]) {
  const origin = centreOf(from.element);
  let [nearest, least] = [from.element, Infinity];
  for (const element of board.querySelectorAll(SPOT)) {
    const { x, y } = centreOf(element);
    const ahead = (x - origin.x) * right + (y - origin.y) * down;
    const price = ahead + PRICE_OF_STRAYING * Math.abs((x - origin.x) * down + (y - origin.y) * right);
    if (ahead > 1 && price < least) {
      [nearest, least] = [element, price];
    }
  }
  return spotAt(nearest);
}

/**
 * Gives a class to these spots alone.
 * @param {string} name
 * @param {...(Spot | null)} spots
 */
export function mark(name, ...spots) {
  board.querySelectorAll(`.${name}`).forEach(element => element.classList.remove(name));
  spots.forEach(spot => spot?.element.classList.add(name));
}

const pinsShown = () => (showToday.checked ? [] : state.problem?.pinned ?? []);

async function render() {
  showToday.checked &&= Boolean(state.problem?.hasToday && state.layout && !state.layout.isToday);

  /** @type {Picture | null | undefined} */
  const today = await askForToday(showToday.checked ? "today" : null);
  if (today !== undefined) {
    draw(today ?? state.layout?.picture);
    board.classList.toggle("solving", state.isSolving);
    markPins();
    listeners.forEach(listener => listener());
  }
}

/** @param {Picture | undefined} next */
function draw(next) {
  const isToday = showToday.checked || state.layout?.isToday;
  const notes = [isToday ? "This is today’s layout." : "", next?.caption, pinsShown().length ? "A dot is a pin." : ""];
  find("#caption").textContent = next ? notes.join(" ") : "";
  const blank = `<p class="blank">${state.isSolving ? "Solving…" : "Solve to get a layout."}</p>`;
  patch(picture, next?.html ?? blank);
}

function markPins() {
  const pinned = pinsShown().map(facility => spotOf("facility", facility));
  mark("pinned", ...pinned);
  picture.querySelectorAll(".pin").forEach(pin => pin.remove());
  for (const box of pinned.map(spot => spot?.element.querySelector("rect"))) {
    const [x, y, width] = [box?.x, box?.y, box?.width].map(length => length?.baseVal.value ?? 0);
    const corner = { cx: x + width - PIN_INSET, cy: y + PIN_INSET };
    box?.after(makeShape("circle", { class: "pin", ...corner, r: Math.min(PIN_RADIUS, width / 4) }));
  }
}

showToday.onchange = render;
onScreen("layout", render);
