// A handout's one button.
import { button } from "./dom.js";

Object.assign(button("header button"), { hidden: false, onclick: () => print() });
