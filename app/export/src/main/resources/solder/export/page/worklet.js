// The audio thread. It tells the page what was heard, or with a text why it cannot go on.
import { unpack } from "./machine.js";
import { Live } from "./live.js";

class PatchProcessor extends AudioWorkletProcessor {
  /** @param {AudioWorkletNodeOptions} options */
  constructor({ processorOptions: { binary, options } }) {
    super();
    const { code, pool, images } = unpack(binary);
    const program = { module: new WebAssembly.Module(code), pool, images };
    this.live = new Live(program, options, sampleRate, (samples) => this.port.postMessage(samples));
    this.port.onmessage = ({ data }) => {
      try {
        this.live.receive(data);
      } catch (failure) {
        this.port.postMessage(String(failure));
      }
    };
  }

  /**
   * @param {Float32Array[][]} inputs
   * @param {Float32Array[][]} outputs
   */
  process(inputs, outputs) {
    this.live.process(inputs[0], outputs[0]);
    return true;
  }
}

registerProcessor("patch", PatchProcessor);
