// A small dialog that asks for a name, or for a yes.
import { button, find, input } from "./dom.js";

const dialog = find("#question", HTMLDialogElement);
const field = input("#question input");

/**
 * Gives null if the user cancels.
 * @param {string} question
 * @param {string} action
 * @param {string | null} text Null for a question that needs no typing.
 * @returns {Promise<string | null>}
 */
export function answerTo(question, action, text) {
  find("#question-title").textContent = question;
  button("#question .primary").textContent = action;
  Object.assign(field, { hidden: text === null, disabled: text === null, value: text ?? "" });
  dialog.returnValue = "";
  dialog.showModal();
  field.select();
  return new Promise(resolve => (dialog.onclose = () => resolve(dialog.returnValue === "yes" ? field.value : null)));
}

/** @type {(question: string, action: string) => Promise<boolean>} */
export const confirmed = async (question, action) => await answerTo(question, action, null) !== null;
