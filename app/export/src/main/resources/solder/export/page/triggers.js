// A button for each trigger, with its key.
import { exported } from "./load.js";
import { append } from "./dom.js";

const FLASH_MILLIS = 120;

/**
 * @param {HTMLElement} parent
 * @param {(trigger: number) => void} fire
 */
export function addTriggers(parent, fire) {
  parent.hidden = exported.triggers.length === 0;
  exported.triggers.forEach(({ label, key }, trigger) => {
    const button = append(parent, "button", "", label);
    if (key) append(button, "kbd", "", key.toUpperCase());
    const press = () => {
      fire(trigger);
      button.classList.add("down");
      setTimeout(() => button.classList.remove("down"), FLASH_MILLIS);
    };
    button.onpointerdown = (event) => void (event.button === 0 && press());
    // Enter and Space click with no pointer.
    button.onclick = (event) => void (event.detail === 0 && press());
    addEventListener("keydown", (event) => {
      const isTyping = event.target instanceof HTMLInputElement && event.target.type !== "range";
      if (event.key.toLowerCase() !== key || event.repeat || event.ctrlKey || event.metaKey || event.altKey || isTyping) return;
      event.preventDefault();
      press();
    });
  });
}
