/**
 * @template {Element} [T=HTMLElement]
 * @param {string} selector
 * @param {new () => T} [kind]
 */
export function find(selector, kind) {
  const found = document.querySelector(selector);
  if (!found || (kind && !(found instanceof kind))) {
    throw new Error(`The page lacks ${selector}.`);
  }
  return /** @type {T} */ (found);
}

/** @param {string} selector */
export const button = selector => find(selector, HTMLButtonElement);

/** @param {string} selector */
export const input = selector => find(selector, HTMLInputElement);

/** @param {string} selector */
export const buttons = selector => /** @type {HTMLButtonElement[]} */ ([...document.querySelectorAll(selector)]);

/** @param {string} selector */
export const all = selector => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);

/** @type {(form: HTMLFormElement, name: string) => HTMLInputElement} */
export const fieldOf = (form, name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));

/**
 * Strings become text, and never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function makeShape(tag, attributes) {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => shape.setAttribute(name, `${value}`));
  return shape;
}

/**
 * Replaces the children. If one of their buttons had the keyboard, the one in its place gets it.
 * @param {HTMLElement} parent
 * @param {(Node | string)[]} children
 */
export function fill(parent, children) {
  const focused = [...parent.querySelectorAll("button")].findIndex(child => child === document.activeElement);
  parent.replaceChildren(...children);
  parent.querySelectorAll("button")[focused]?.focus();
}

/**
 * Fills only when what it shows has changed, so that a button is not replaced in the middle of a click.
 * @param {HTMLElement} parent
 * @param {unknown} shown
 * @param {() => (Node | string)[]} children
 */
export function refill(parent, shown, children) {
  if (parent.dataset.shown !== JSON.stringify(shown)) {
    parent.dataset.shown = JSON.stringify(shown);
    fill(parent, children());
  }
}

/** @type {(form: HTMLFormElement, submit: () => void) => void} */
export const onSubmit = (form, submit) => form.addEventListener("submit", event => {
  event.preventDefault();
  submit();
});

/** A name keeps its own direction, and leaves that of the text around it alone. @param {string} name */
export const named = name => make("bdi", {}, name);

/** @param {HTMLFormElement} form */
export const fieldsOf = form =>
  /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([...form.querySelectorAll("input, select")]);

/** @param {EventTarget | null} target */
export const takesText = target =>
  target instanceof Element && target.matches("textarea, input:not([type=checkbox], [type=radio]), [contenteditable]");

/**
 * Leaves alone a field in which the user is typing.
 * @param {HTMLInputElement} field
 * @param {unknown} value
 */
export function showIn(field, value) {
  if (field !== document.activeElement) {
    field.value = `${value ?? ""}`;
  }
}

/** For screen readers. @param {string} text */
export function say(text) {
  find("#speech").textContent = text;
}

const ALERT_MILLISECONDS = 8000;
let alertTimer = 0;

/** @param {string | null} text */
export function alertOf(text) {
  const box = Object.assign(find("#alert"), { textContent: text, hidden: text === null });
  clearTimeout(alertTimer);
  alertTimer = setTimeout(() => (box.hidden = true), ALERT_MILLISECONDS);
}
