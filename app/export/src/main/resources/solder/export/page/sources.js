// What goes into the patch: the demo, a file or the microphone.
import { demoSound, exported, hasInput } from "./load.js";
import { byId, messageOf, say } from "./dom.js";
import { decode } from "./decode.js";

/** @typedef {import("./load.js").Sound} Sound */

export class Sources {
  /** @param {{changed: () => void, opened: () => void}} listener */
  constructor(listener) {
    this.listener = listener;
    this.choice = "demo";
    /** @type {Promise<Sound> | null} */
    this.demo = null;
    /** @type {Sound | null} */
    this.file = null;
    /** @type {ReturnType<typeof decode> | null} the file that was chosen last, while it is being read */
    this.loading = null;

    const chooser = byId("chooser", HTMLInputElement);
    this.list = byId("source", HTMLSelectElement);
    this.list.hidden = !hasInput;
    this.list.options[0].textContent = exported.demoTitle;
    this.list.onchange = () => {
      if (this.list.value !== "choose") return this.choose(this.list.value, "");
      this.list.value = this.choice;
      chooser.click();
    };
    chooser.onchange = () => {
      this.openFile(chooser.files?.[0]);
      // Or choosing the same file again would be no change.
      chooser.value = "";
    };
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      event.preventDefault();
      this.openFile(event.dataTransfer?.files[0]);
    });
  }

  /**
   * @param {string} choice
   * @param {string} message
   */
  choose(choice, message) {
    this.choice = this.list.value = choice;
    this.loading = null;
    say(choice === "microphone" ? "Muted, since speakers would howl. Put on headphones and press Monitor." : message);
    this.listener.changed();
  }

  /** @param {File | undefined} file */
  async openFile(file) {
    if (!file) return;
    if (!hasInput) return say(`This patch has no input, so it cannot play ${file.name}.`);
    say(`Reading ${file.name}…`);
    const loading = (this.loading = decode(file));
    try {
      const sound = await loading;
      if (loading !== this.loading) return;
      this.file = sound;
      Object.assign(byId("dropped", HTMLOptionElement), { hidden: false, disabled: false, textContent: file.name });
      this.choose("file", sound.remark);
      this.listener.opened();
    } catch (failure) {
      if (loading !== this.loading) return;
      this.loading = null;
      say(messageOf(failure));
    }
  }

  /** What to play now. Null is silence. */
  async open() {
    return this.choice === "microphone" ? this.microphone() : this.stored();
  }

  /** What to render: the last thing chosen, even if it is still being read. Null for a patch with no input. */
  async recording() {
    if (!this.loading && this.choice === "microphone") {
      throw new Error("The microphone cannot be rendered. Use “Save what you heard”, or choose a file.");
    }
    return this.loading ?? this.stored();
  }

  stored() {
    return !hasInput ? null : this.choice === "file" ? this.file : (this.demo ??= demoSound());
  }

  async microphone() {
    try {
      const untouched = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
      return await navigator.mediaDevices.getUserMedia({ audio: untouched });
    } catch {
      const mend = isSecureContext ? "Allow it in the browser, and choose it again." : "Open this page from disk, or by HTTPS.";
      if (this.choice === "microphone") this.choose("demo", `The microphone cannot be used. ${mend}`);
      return null;
    }
  }
}
