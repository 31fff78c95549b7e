// The patch's knobs and choices.
import { append } from "./dom.js";

/** @typedef {import("./load.js").Control} Control */

const DRAG_PIXELS = 180;
/** @type {Record<string, number>} */
const KEY_STEPS = { ArrowUp: 0.01, ArrowRight: 0.01, ArrowDown: -0.01, ArrowLeft: -0.01, PageUp: 0.1, PageDown: -0.1, End: 1, Home: -1 };

/**
 * @param {number} value
 * @param {string} unit
 * @returns {string}
 */
function brief(value, unit) {
  if (unit === "s" && value !== 0 && Math.abs(value) < 1) return brief(1000 * value, "ms");
  const larger = Math.abs(value) >= 999.5 && (unit === "Hz" || unit === "ms");
  const digits = Number((larger ? value / 1000 : value).toPrecision(unit ? 3 : 4));
  return `${digits} ${larger ? (unit === "Hz" ? "kHz" : "s") : unit}`.trim();
}

/**
 * @param {HTMLElement} parent
 * @param {Control} control
 * @param {(value: number) => void} onChange
 */
function addKnob(parent, { label, unit, min, max, initial, exponential }, onChange) {
  const box = append(parent, "div", "knob");
  const dial = append(box, "div", "dial");
  append(box, "span", "name", label);
  const reading = append(box, "span", "reading");
  Object.assign(dial, { tabIndex: 0, role: "slider", ariaLabel: label, ariaValueMin: min, ariaValueMax: max });
  let position = 0;

  /** @param {number} value */
  const show = (value) => {
    position = (exponential ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min)) || 0;
    dial.style.setProperty("--turn", `${270 * position}deg`);
    dial.ariaValueNow = String(value);
    dial.ariaValueText = reading.textContent = brief(value, unit);
  };
  /** @param {number} to */
  const turn = (to) => {
    const held = Math.max(0, Math.min(1, to));
    const value = exponential ? min * (max / min) ** held : min + held * (max - min);
    onChange(Math.max(min, Math.min(max, Number(value.toPrecision(6)))));
  };

  let last = 0;
  dial.onpointerdown = (event) => {
    dial.setPointerCapture(event.pointerId);
    last = event.clientX - event.clientY;
  };
  dial.onpointermove = (event) => {
    if (!dial.hasPointerCapture(event.pointerId)) return;
    const now = event.clientX - event.clientY;
    turn(position + (now - last) / (event.shiftKey ? 10 * DRAG_PIXELS : DRAG_PIXELS));
    last = now;
  };
  dial.ondblclick = () => onChange(initial);
  dial.onkeydown = (event) => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    turn(position + KEY_STEPS[event.key]);
  };
  return show;
}

/**
 * @param {HTMLElement} parent
 * @param {Control} control
 * @param {(value: number) => void} onChange
 */
function addChoice(parent, { label, options }, onChange) {
  const box = append(parent, "label", "choice");
  append(box, "span", "name", label);
  const list = append(box, "select", "");
  options.forEach((option) => append(list, "option", "", option));
  list.onchange = () => onChange(list.selectedIndex);
  return (/** @type {number} */ value) => {
    list.selectedIndex = value;
  };
}

/**
 * @param {HTMLElement} parent
 * @param {Control} control
 * @param {(value: number) => void} onChange
 */
function addSwitch(parent, { label, onIndex }, onChange) {
  const box = append(parent, "label", "choice");
  append(box, "span", "name", label);
  const toggle = append(box, "input", "switch");
  Object.assign(toggle, { type: "checkbox", role: "switch" });
  toggle.onchange = () => onChange(toggle.checked ? onIndex : 1 - onIndex);
  return (/** @type {number} */ value) => {
    toggle.checked = value === onIndex;
  };
}

/**
 * Returns what shows a value on it.
 * @param {HTMLElement} knobs
 * @param {HTMLElement} choices
 * @param {Control} control
 * @param {(value: number) => void} onChange
 */
export function addControl(knobs, choices, control, onChange) {
  const add = control.onIndex < 0 ? addChoice : addSwitch;
  const show = control.options.length ? add(choices, control, onChange) : addKnob(knobs, control, onChange);
  show(control.initial);
  return show;
}
