// Runs the patch offline, as fast as it goes.
import { BLOCK_FRAMES, startPatch } from "./machine.js";
import { compiled, exported } from "./load.js";

/** @typedef {{frame: number, bytes: number[]}} MidiEvent */

export const PIECE_FRAMES = 8192;
const BUSY_MILLIS = 50;

/**
 * @param {string} id
 * @param {number | string | boolean} given
 */
function resolveControl(id, given) {
  const index = exported.controls.findIndex((control) => control.id === id);
  if (index < 0) {
    throw new RangeError(`There is no control "${id}". The controls are: ${exported.controls.map((each) => each.id).join(", ")}.`);
  }
  const { options, min, max } = exported.controls[index];
  const word = given === true ? "on" : given === false ? "off" : String(given).toLowerCase();
  const option = options.findIndex((name) => name.toLowerCase() === word);
  const value = option >= 0 ? option : Number(given);
  if (!(value >= min && value <= max)) {
    throw new RangeError(`"${id}" cannot be ${given}. Use ${options.length ? options.join(", ") : `${min} to ${max}`}.`);
  }
  return [index, value];
}

/** A patch that hears these channels and then silence, for as long as it is read. */
export class OfflineRun {
  /**
   * @param {import("./machine.js").Patch} patch with its controls set
   * @param {Float32Array[]} channels
   * @param {MidiEvent[]} midi in order of time
   */
  constructor(patch, channels, midi) {
    this.patch = patch;
    this.channels = channels;
    this.midi = midi;
    this.frame = 0;
    this.event = 0;
    this.restedAt = performance.now();
    this.lateFrames = patch.latencyFrames();
    /** From here on the patch is asked whether its sound is over. */
    this.tailFrame = Math.max(channels[0].length, midi.at(-1)?.frame ?? 0) + this.lateFrames;
    this.hasDiedAway = false;
    patch.locate(0, channels[0].length);
    // Where no notes fire them, each trigger is fired once at the start, as in any render.
    if (midi.length === 0) exported.triggers.forEach((_, trigger) => patch.fire(trigger));
  }

  /**
   * Fills the channels with what comes next. The latency is left out.
   * @param {Float32Array[]} output
   */
  async read(output) {
    const { patch, midi, channels } = this;
    for (let done = -this.lateFrames; done < output[0].length; ) {
      while (this.event < midi.length && midi[this.event].frame <= this.frame) patch.midi(midi[this.event++].bytes);
      const untilEvent = Math.ceil(midi[this.event]?.frame ?? Infinity) - this.frame;
      const frames = Math.min(BLOCK_FRAMES, untilEvent, done < 0 ? -done : output[0].length - done);
      for (let channel = 0; channel < patch.inputs.length; channel++) {
        const source = channels[channel % channels.length].subarray(this.frame, this.frame + frames);
        patch.inputs[channel].set(source);
        if (source.length < frames) patch.inputs[channel].fill(0, source.length);
      }
      patch.process(frames, output.length);
      if (this.frame >= this.tailFrame) this.hasDiedAway = patch.hasDiedAway(frames);
      for (let channel = 0; done >= 0 && channel < output.length; channel++) {
        const block = patch.outputs[channel];
        output[channel].set(frames === BLOCK_FRAMES ? block : block.subarray(0, frames), done);
      }
      done += frames;
      this.frame += frames;
    }
    this.lateFrames = 0;
    if (performance.now() - this.restedAt > BUSY_MILLIS) {
      await letThePageBreathe();
      this.restedAt = performance.now();
    }
  }
}

/**
 * Resolves to the output channels, as long as the input, with the latency removed.
 * @param {Float32Array[]} channels one or two
 * @param {number} sampleRateHz
 * @param {Record<string, number | string | boolean>} [controls] by id; a choice by its option's name or index
 * @param {MidiEvent[]} [midi] in order of time
 */
export async function render(channels, sampleRateHz, controls = {}, midi = []) {
  const patch = startPatch(await compiled, exported, sampleRateHz, channels.length);
  for (const [id, given] of Object.entries(controls)) {
    const [index, value] = resolveControl(id, given);
    patch.set(index, value);
  }
  const run = new OfflineRun(patch, channels, midi);
  const result = Array.from({ length: patch.setup.outputs }, () => new Float32Array(channels[0].length));
  for (let done = 0; done < channels[0].length; done += PIECE_FRAMES) {
    await run.read(result.map((channel) => channel.subarray(done, done + PIECE_FRAMES)));
  }
  return result;
}

/** A message, since a hidden page's timers run once a second. */
function letThePageBreathe() {
  return new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resume;
    port2.postMessage(0);
  });
}
