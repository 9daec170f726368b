// Zooming the picture: by its buttons, by Ctrl and the wheel, or by two fingers.
import { button, buttons, find } from "./dom.js";
import { board } from "./board.js";
import { redrawWires } from "./wires.js";

const [LEAST, MOST, STEP] = [0.25, 8, 1.25];
const WHEEL_PER_DOUBLING = 300;

const picture = find("#picture");

let zoom = 1;

/** @type {{ x: number, y: number, spread: number } | null} */
let pinch = null;

/**
 * What lies under a point of the window stays there.
 * @param {number} factor
 * @param {{ x: number, y: number }} point
 */
function zoomBy(factor, { x, y }) {
  const next = Math.min(MOST, Math.max(LEAST, zoom * factor));
  const { left, top } = picture.getBoundingClientRect();
  const growth = next / zoom - 1;
  zoom = next;

  // A smaller picture is given more room, so that more tables or floors stand side by side.
  Object.assign(picture.style, { scale: `${zoom}`, width: `${100 / Math.min(1, zoom)}%` });
  board.scrollBy((x - left) * growth, (y - top) * growth);
  button("#zoom").textContent = `${Math.round(100 * zoom)}%`;
  redrawWires();
}

/** @param {TouchEvent} event */
function followFingers(event) {
  const [a, b] = event.touches;
  const next = event.touches.length !== 2 ? null : {
    x: (a.clientX + b.clientX) / 2,
    y: (a.clientY + b.clientY) / 2,
    spread: Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY),
  };
  if (pinch && next) {
    event.preventDefault();
    zoomBy(next.spread / pinch.spread, next);
    board.scrollBy(pinch.x - next.x, pinch.y - next.y);
  }
  pinch = next;
}

for (const each of buttons("[data-zoom]")) {
  each.onclick = () => {
    const { left, top, width, height } = board.getBoundingClientRect();
    const factor = each.dataset.zoom === "in" ? STEP : each.dataset.zoom === "out" ? 1 / STEP : 1 / zoom;
    zoomBy(factor, { x: left + width / 2, y: top + height / 2 });
  };
}
board.addEventListener("wheel", event => {
  if (event.ctrlKey) {
    event.preventDefault();
    zoomBy(2 ** (-event.deltaY / WHEEL_PER_DOUBLING), { x: event.clientX, y: event.clientY });
  }
}, { passive: false });
for (const kind of /** @type {const} */ (["touchstart", "touchmove", "touchend"])) {
  board.addEventListener(kind, followFingers, { passive: false });
}
