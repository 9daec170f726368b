// Puts a picture into the page. Laying out a thousand names takes a fifth of a second, so only changed floors are.

const FLOOR = /(<figure[^>]*>)(.*?)<\/figure>/gs;

/** The picture without its floors' contents, and those, as they were before any marks. */
let shown = { frame: "", floors: [""] };

/**
 * The report's code has escaped every name, and the page's policy would run no script in it.
 * @param {HTMLElement} picture
 * @param {string} html
 */
export function patch(picture, html) {
  const next = { frame: html.replace(FLOOR, "$1"), floors: [...html.matchAll(FLOOR)].map(match => match[2]) };
  const keepsFrame = next.frame === shown.frame;
  if (keepsFrame) {
    picture.querySelectorAll("figure").forEach((figure, k) => {
      if (next.floors[k] !== shown.floors[k]) {
        figure.innerHTML = next.floors[k];
      }
    });
  } else {
    picture.innerHTML = html;
  }

  // Once the floors' sizes are known, those that are out of sight need no layout.
  picture.classList.toggle("measured", keepsFrame);
  shown = next;
}
