// Two octaves for fingers, the mouse and the computer's own keys.
import { append } from "./dom.js";

const LOWEST_KEY = 48;
const KEYS = 25;
const VELOCITY = 100;
const NAMES = ["C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B"];
/** By where they are, from the lowest key up, whatever the layout's letters. */
const TYPED = [..."AWSEDFTGYHUJKOLP"].map((letter) => `Key${letter}`);

/**
 * @param {HTMLElement} parent
 * @param {(bytes: number[]) => void} send
 */
export function addKeyboard(parent, send) {
  /** @type {Map<string | number, number>} the key that each finger or typed key holds */
  const held = new Map();
  // Apart, so that a narrow screen can give each a row.
  const octaves = [append(parent, "div", "octave"), append(parent, "div", "octave")];
  const keys = Array.from({ length: KEYS }, (_, index) => {
    const name = NAMES[index % 12];
    const key = append(octaves[index < 12 ? 0 : 1], "div", name.length > 1 ? "black" : "white");
    key.dataset.letter = TYPED[index]?.at(-1) ?? "";
    Object.assign(key, { role: "button", ariaLabel: name + (3 + Math.floor(index / 12)) });
    return key;
  });

  /**
   * @param {string | number} holder
   * @param {number} index below 0 for none
   */
  const hold = (holder, index) => {
    const before = held.get(holder) ?? -1;
    if (before === index) return;
    held.set(holder, index);
    if (before >= 0) send([0x80, LOWEST_KEY + before, 0]);
    if (index >= 0) send([0x90, LOWEST_KEY + index, VELOCITY]);
    keys.forEach((key, each) => key.classList.toggle("down", [...held.values()].includes(each)));
  };
  parent.onpointerdown = parent.onpointermove = (event) => {
    if (event.type === "pointerdown") parent.setPointerCapture(event.pointerId);
    const under = document.elementFromPoint(event.clientX, event.clientY);
    if (event.buttons) hold(event.pointerId, keys.findIndex((key) => key === under));
  };
  parent.onpointerup = parent.onpointercancel = (event) => hold(event.pointerId, -1);
  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const index = TYPED.indexOf(event.code);
    // A list that has the focus would jump to the option with this letter, also for a slip beside a note.
    if (index >= 0 || (event.target instanceof HTMLSelectElement && /^\S$/u.test(event.key))) event.preventDefault();
    hold(event.code, index);
  });
  addEventListener("keyup", (event) => hold(event.code, -1));
  addEventListener("blur", () => [...held.keys()].forEach((holder) => hold(holder, -1)));
}
