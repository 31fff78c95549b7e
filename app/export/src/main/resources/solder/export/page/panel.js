// The patch's controls and presets, and their values.
import { exported } from "./load.js";
import { append, byId } from "./dom.js";
import { addControl } from "./controls.js";

/**
 * Returns the values, which it keeps up to date.
 * @param {(index: number, value: number) => void} onChange
 */
export function addPanel(onChange) {
  const values = exported.controls.map((control) => control.initial);
  const presets = byId("preset", HTMLSelectElement);
  /** @type {((value: number) => void)[]} */
  const shows = [];
  for (const { heading, controls } of exported.groups) {
    const group = append(byId("controls", HTMLElement), "div", "group");
    if (heading) append(group, "h2", "", heading);
    const knobs = append(group, "div", "knobs");
    const choices = append(group, "div", "choices");
    for (const index of controls) {
      shows[index] = addControl(knobs, choices, exported.controls[index], (value) => {
        presets.selectedIndex = 0;
        set(index, value);
      });
    }
  }

  /**
   * @param {number} index
   * @param {number} value
   */
  function set(index, value) {
    values[index] = value;
    shows[index](value);
    onChange(index, value);
  }

  exported.presets.forEach((preset) => append(presets, "option", "", preset.name));
  presets.hidden = exported.presets.length === 0;
  presets.onchange = () => exported.presets[presets.selectedIndex - 1].values.forEach((value, i) => value === null || set(i, value));
  byId("controls", HTMLElement).hidden = values.length === 0;
  return values;
}
