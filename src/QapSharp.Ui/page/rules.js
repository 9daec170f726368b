// The wishes of all, and the rules of the one who is selected.
import { fieldOf, fill, find, make, onSubmit, refill } from "./dom.js";
import { change, latestOnly, state } from "./server.js";
import { onScreen } from "./screens.js";

const form = find("#new-rule", HTMLFormElement);
const [key, target] = [fieldOf(form, "key"), fieldOf(form, "target")];
const askForRules = latestOnly();

/** @type {number | null} */
let selected = null;

/** @type {(rule: Rule, ...more: Node[]) => HTMLElement} */
function line({ text, holds }, ...more) {
  const [className, sign, ariaLabel] = holds === null ? ["", "…", "Waiting:"]
    : holds ? ["holds", "✓", "Holds:"]
    : ["fails", "✗", "Does not hold:"];
  return make("li", { className }, make("span", { role: "img", ariaLabel }, sign), text, ...more);
}

function renderWishes() {
  const wishes = state.layout?.wishes;
  const details = find("#wishes", HTMLDetailsElement);
  const fails = wishes?.first.some(wish => wish.holds === false) ?? false;
  details.hidden = !wishes?.count;
  details.open ||= fails;
  details.classList.toggle("failing", fails);
  find("#wishes summary").textContent = `Wishes and rules: ${wishes?.holding} of ${wishes?.count} hold`;
  refill(find("#wishes ul"), wishes?.first ?? [], () => wishes?.first.map(wish => line(wish)) ?? []);
}

/** @param {number | null} facility */
export async function showRules(facility) {
  selected = facility;
  form.hidden = facility === null || state.isSolving;
  renderForm();

  /** @type {Rule[] | null | undefined} */
  const rules = await askForRules(form.hidden ? null : `rules?facility=${facility}`);
  if (rules !== undefined) {
    fill(find("#rules"), (rules ?? []).map(rule => {
      const onclick = () => change("row/remove", { table: rule.table, row: rule.row });
      return line(rule, make("button", { onclick, hidden: !rule.row, ariaLabel: `Remove the rule ${rule.text}` }, "×"));
    }));
  }
}

function renderForm() {
  const { ruleOffers = [], facilities = [], locations = [] } = state.problem ?? {};
  refill(key, ruleOffers, () => ruleOffers.map(offer => make("option", { value: offer.key }, offer.label)));
  const kind = ruleOffers.find(offer => offer.key === key.value)?.names;
  const names = kind === "location" ? locations : facilities;
  target.hidden = target.disabled = !kind;
  target.ariaLabel = target.placeholder = `which ${kind === "location" ? state.words.place : state.words.one}`;
  refill(find("#targets"), names, () => names.map(value => make("option", { value })));
}

key.onchange = renderForm;
onSubmit(form, async () => {
  if (await change("rule", { facility: selected, key: key.value, target: target.value })) {
    target.value = "";
  }
});
onScreen("layout", renderWishes);
