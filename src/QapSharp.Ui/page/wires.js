// Lines from one facility to those with which it has the heaviest flows.
import { find, makeShape } from "./dom.js";
import { latestOnly } from "./server.js";
import { board, centreOf, mark, spotOf } from "./board.js";

const THINNEST = 1.5;
const THICKEST = 6;

// As a share of the length. A bow keeps a line off the names between its ends.
const BOW = 0.12;

const wires = find("#wires", SVGSVGElement);
const askForFlows = latestOnly();

/** @type {{ facility: number | null, flows: Flow[] }} */
let shown = { facility: null, flows: [] };

/** @param {number | null} facility */
export async function showWires(facility) {
  /** @type {Flow[] | null | undefined} */
  const flows = await askForFlows(facility === null ? null : `flows?facility=${facility}`);
  if (flows !== undefined) {
    shown = { facility, flows: flows ?? [] };
    redrawWires();
  }
}

export function redrawWires() {
  if (!board.checkVisibility()) {
    return;
  }
  const from = shown.facility === null ? null : spotOf("facility", shown.facility);
  const ends = shown.flows.map(flow => ({ flow, to: spotOf("facility", flow.other) }));

  // Within a card, the frames say enough.
  wires.replaceChildren(...ends.flatMap(({ flow, to }) =>
    from && to && to.location !== from.location ? [wire(from, to, flow.share)] : []));
  mark("partner", ...ends.map(end => end.to));
  board.classList.toggle("pointing", ends.length > 0);
}

/** @type {(from: Spot, to: Spot, share: number) => Element} */
function wire(from, to, share) {
  const corner = wires.getBoundingClientRect();
  const [a, b] = [from, to].map(spot => centreOf(spot.element));
  const bend = { x: (a.x + b.x) / 2 - BOW * (b.y - a.y), y: (a.y + b.y) / 2 + BOW * (b.x - a.x) };
  const [start, middle, end] = [edgeOf(from, bend), bend, edgeOf(to, bend)]
    .map(point => `${point.x - corner.left} ${point.y - corner.top}`);
  return makeShape("path", {
    d: `M${start}Q${middle} ${end}`,
    class: share < 0 ? "against" : "",
    "stroke-width": THINNEST + (THICKEST - THINNEST) * Math.abs(share),
  });
}

/**
 * Where a line towards a point leaves a spot's box, so that it does not cover the name.
 * @param {Spot} spot
 * @param {{ x: number, y: number }} towards
 */
function edgeOf(spot, towards) {
  const { width, height } = spot.element.getBoundingClientRect();
  const { x, y } = centreOf(spot.element);
  if (spot.element instanceof HTMLLIElement) {
    return { x: x + (Math.sign(towards.x - x) * width) / 2, y };
  }
  const share = Math.min(1, width / 2 / Math.abs(towards.x - x), height / 2 / Math.abs(towards.y - y));
  return { x: x + share * (towards.x - x), y: y + share * (towards.y - y) };
}

new ResizeObserver(redrawWires).observe(find("#picture"));
