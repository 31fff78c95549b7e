// A diagram too wide to be read whole scrolls, and can be fitted for an overview.
import { byId, isPressed, setPressed } from "./dom.js";

export function addDiagramFit() {
  const diagram = byId("diagram", HTMLElement);
  const button = byId("fit", HTMLButtonElement);
  const fit = (/** @type {boolean} */ fitted) => {
    setPressed(button, fitted);
    diagram.classList.toggle("fitted", fitted);
  };
  fit(false);
  button.onclick = () => fit(!isPressed(button));
  new ResizeObserver(() => (button.hidden = !isPressed(button) && diagram.scrollWidth <= diagram.clientWidth)).observe(diagram);
}
