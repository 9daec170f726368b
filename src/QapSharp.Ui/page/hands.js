// The pointer and the keyboard on the picture.
import { button, input, takesText } from "./dom.js";
import { screen } from "./screens.js";
import { board, firstSpot, isEditable, onDrawn, spotAt, spotBeside } from "./board.js";
import { aimAt, carried, drop, lift, putBack } from "./carry.js";
import { cursor, liftSelected, select, selectFacility } from "./selection.js";
import { showWires } from "./wires.js";

// In pixels.
const SHORTEST_DRAG = 5;
const SCROLLING_EDGE = 36;

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {{ spot: Spot | null, x: number, y: number, pans?: boolean } | null} */
let press = null;
let pointer = { x: 0, y: 0 };

const aim = () => aimAt(spotAt(document.elementFromPoint(pointer.x, pointer.y)), pointer);

const dropAndSelect = async () => selectFacility(await drop());

function cancel() {
  const facility = carried?.facility ?? null;
  press = null;
  putBack();
  selectFacility(facility);
}

/** @type {(at: number, low: number, high: number) => number} */
const depthInAnEdge = (at, low, high) =>
  Math.max(0, at - high + SCROLLING_EDGE) - Math.max(0, low + SCROLLING_EDGE - at);

function scrollAtTheEdges() {
  if (press && carried) {
    const { top, bottom, left, right } = board.getBoundingClientRect();
    board.scrollBy(depthInAnEdge(pointer.x, left, right) / 2, depthInAnEdge(pointer.y, top, bottom) / 2);
    aim();
    requestAnimationFrame(scrollAtTheEdges);
  }
}

board.onpointerdown = event => {
  const isOnAScrollBar =
    event.target === board && (event.offsetX >= board.clientWidth || event.offsetY >= board.clientHeight);
  pointer = { x: event.clientX, y: event.clientY };
  if (!event.isPrimary) {
    // A second finger makes it a pinch.
    press = null;
    putBack();
    return;
  }
  press = event.button === 0 && !isOnAScrollBar ? { spot: spotAt(event.target), ...pointer } : null;
};
board.onpointerover = event => carried || showWires(spotAt(event.target)?.facility ?? cursor?.facility ?? null);
board.onpointerleave = () => carried || showWires(cursor?.facility ?? null);

document.addEventListener("pointermove", event => {
  const last = pointer;
  pointer = { x: event.clientX, y: event.clientY };
  const drag =
    press && (press.pans || Math.hypot(pointer.x - press.x, pointer.y - press.y) > SHORTEST_DRAG) ? press : null;
  if (carried) {
    aim();
  } else if (drag?.spot && drag.spot.facility !== null && isEditable()) {
    select(drag.spot);
    lift(drag.spot);
    scrollAtTheEdges();
  } else if (drag) {
    drag.pans = true;
    board.scrollBy(last.x - pointer.x, last.y - pointer.y);
  }
});
document.addEventListener("pointerup", () => {
  if (press && carried) {
    aim();
    dropAndSelect();
  } else if (press && !press.pans) {
    select(press.spot);
  }
  press = null;
});
document.addEventListener("pointercancel", cancel);

board.onkeydown = event => {
  if (event.ctrlKey || event.metaKey || event.altKey) {
    return;
  }
  if (event.key in ARROWS) {
    select(cursor ? spotBeside(cursor, ARROWS[event.key]) : firstSpot());
  } else if (event.key === "Enter" || event.key === " ") {
    (carried ? dropAndSelect : liftSelected)();
  } else if (event.key.toLowerCase() === "p" && cursor && !carried) {
    button("#pin").click();
  } else {
    return;
  }
  event.preventDefault();
};
document.addEventListener("keydown", event => {
  if (event.key === "Escape" && screen() === "layout") {
    cancel();
  } else if (event.key === "/" && screen() === "layout" && !takesText(event.target)) {
    event.preventDefault();
    input("#find input").focus();
  }
});

// What was lifted from an earlier picture is not in this one.
onDrawn(() => carried && !(carried.element.isConnected && isEditable()) && putBack());
