// What sounds: the source, through the patch and the bypass. It runs on the audio thread where there is one.
import { BLOCK_FRAMES, startPatch } from "./machine.js";
import { Looper } from "./looper.js";
import { Bypass } from "./bypass.js";

/**
 * @typedef {object} LiveOptions
 * @property {import("./machine.js").Setup[]} setups
 * @property {boolean} hasSidechain
 * @property {number[]} values
 * @typedef {{source?: import("./load.js").Sound | null, set?: number[], midi?: number[], fire?: number, bypassed?: boolean}} LiveMessage
 *   a source of null is the node's own input
 */

/** Left and right as they are heard, and the dry sound for the spectrum. */
export const LIVE_CHANNELS = 3;
const REPORT_FRAMES = 2048;

export class Live {
  /**
   * @param {import("./machine.js").Program} program
   * @param {LiveOptions} options
   * @param {number} rateHz
   * @param {(samples: Float32Array<ArrayBuffer>) => void} report is lent all that is heard, interleaved
   */
  constructor(program, options, rateHz, report) {
    this.program = program;
    this.options = options;
    this.rateHz = rateHz;
    this.report = report;
    /** @type {import("./machine.js").Patch | null} none until there is a source */
    this.patch = null;
    /** @type {Looper | null} */
    this.looper = null;
    this.bypass = new Bypass(rateHz);
    this.dry = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
    this.heard = new Float32Array(2 * REPORT_FRAMES);
    this.heardSamples = 0;
  }

  /** @param {LiveMessage} message */
  receive({ source, set, midi, fire, bypassed }) {
    if (source !== undefined) this.listenTo(source);
    if (set) {
      this.options.values[set[0]] = set[1];
      this.patch?.set(set[0], set[1]);
    }
    if (midi) this.patch?.midi(midi);
    if (fire !== undefined) this.patch?.fire(fire);
    this.bypass.on = bypassed ?? this.bypass.on;
  }

  /**
   * A mono recording goes through the mono patch, as it does in a render.
   * @param {import("./load.js").Sound | null} sound
   */
  listenTo(sound) {
    this.looper = sound && new Looper(sound, this.rateHz);
    const inputs = sound?.channels.length ?? 2;
    if (this.patch?.setup.inputs === inputs) return;
    const patch = (this.patch = startPatch(this.program, this.options, this.rateHz, inputs));
    this.options.values.forEach((value, control) => patch.set(control, value));
  }

  /**
   * @param {Float32Array[]} input of two channels, or none
   * @param {Float32Array[]} output
   */
  process(input, output) {
    const { patch, dry } = this;
    if (!patch) return;
    for (let done = 0; done < output[0].length; done += BLOCK_FRAMES) {
      const frames = Math.min(BLOCK_FRAMES, output[0].length - done);
      if (this.looper) this.looper.read(dry, frames);
      else for (let i = 0; i < 2 * frames; i++) dry[i & 1][i >> 1] = input.length ? input[i & 1][done + (i >> 1)] : 0;
      for (let channel = 0; channel < patch.inputs.length; channel++) patch.inputs[channel].set(dry[channel % 2]);
      patch.process(frames, 2);
      this.bypass.mix(dry, patch.outputs, frames, patch.latencyFrames());
      for (let frame = 0; frame < frames; frame++) {
        for (let channel = 0; channel < 2; channel++) {
          const sample = Math.max(-1, Math.min(1, patch.outputs[channel][frame]));
          this.heard[this.heardSamples++] = output[channel][done + frame] = sample;
        }
        output[2][done + frame] = (dry[0][frame] + dry[1][frame]) / 2;
        if (this.heardSamples === this.heard.length) {
          this.report(this.heard);
          this.heardSamples = 0;
        }
      }
    }
  }
}
