// Runs a translated program. Every call into the WebAssembly is here. The page and its audio thread both use this.

/**
 * @typedef {{bytes: number, runs: Uint32Array}} Image
 * @typedef {{module: WebAssembly.Module, pool: Uint32Array, images: Image[]}} Program
 * @typedef {{rateHz: number, inputs: number, outputs: number}} Setup
 */

export const BLOCK_FRAMES = 256;
const PAGE_BYTES = 65536;

/**
 * The pool, then each image's size and runs, then the WebAssembly.
 * @param {ArrayBuffer} binary
 */
export function unpack(binary) {
  const words = new Uint32Array(binary, 0, binary.byteLength >> 2);
  let next = 0;
  const counted = () => words.subarray(next + 1, (next += words[next] + 1));
  const pool = counted();
  const images = Array.from({ length: words[next++] }, () => ({ bytes: words[next++], runs: counted() }));
  return { pool, images, code: new Uint8Array(binary, 4 * next) };
}

/**
 * Fills a new memory from one of the program's images.
 * @param {Program} program
 * @param {number} index
 */
export function load({ pool, images }, index) {
  const { bytes, runs } = images[index];
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  const words = new Uint32Array(memory.buffer);
  for (let run = 0; run < runs.length; run += 3) {
    words.set(pool.subarray(runs[run + 1], runs[run + 1] + runs[run + 2]), runs[run]);
  }
  const library = Object.getOwnPropertyNames(Math).map((name) => [name, Reflect.get(Math, name)]);
  /** @type {(a: number, b: number) => number} */
  const fmod = (a, b) => a % b;
  return { memory, imports: { host: { ...Object.fromEntries(library), fmod, memory } } };
}

/**
 * The setup for these channels whose rate is nearest, or -1.
 * @param {Setup[]} setups
 * @param {number} rateHz
 * @param {number} inputs
 */
export function nearestSetup(setups, rateHz, inputs) {
  const distances = setups.map((setup) => (setup.inputs === inputs ? Math.abs(Math.log(setup.rateHz / rateHz)) : Infinity));
  const least = Math.min(...distances);
  return Number.isFinite(least) ? distances.indexOf(least) : -1;
}

/** One running patch. */
export class Patch {
  /**
   * @param {WebAssembly.Instance} instance
   * @param {WebAssembly.Memory} memory
   * @param {Setup} setup
   * @param {boolean} hasSidechain
   * @param {number} rateHz
   */
  constructor(instance, memory, setup, hasSidechain, rateHz) {
    this.code = /** @type {Record<string, (...values: number[]) => number>} */ (instance.exports);
    if (!this.code.start(rateHz)) throw new RangeError(`This patch cannot run at ${rateHz} Hz.`);
    /** @type {(length: number, address: (channel: number) => number) => Float32Array[]} */
    const blocks = (length, address) =>
      Array.from({ length }, (_, channel) => new Float32Array(memory.buffer, address(channel), BLOCK_FRAMES));
    /** A sidechain's blocks follow the main ones. */
    this.inputs = blocks(setup.inputs * (hasSidechain ? 2 : 1), this.code.input);
    this.outputs = blocks(Math.max(2, setup.outputs), this.code.output);
    this.setup = setup;
  }

  /**
   * @param {number} control
   * @param {number} value
   */
  set(control, value) {
    this.code.set(control, value);
  }

  /** @param {number[]} bytes */
  midi(bytes) {
    this.code.midi(...bytes);
  }

  /**
   * From the input blocks to the output blocks.
   * @param {number} frames
   * @param {number} channels 1, 2 or all that the patch has
   */
  process(frames, channels) {
    this.code.process(frames, channels);
  }

  latencyFrames() {
    return this.code.latency();
  }

  /** @param {number} trigger */
  fire(trigger) {
    this.code.fire(0, trigger, 1);
  }

  /**
   * Where the next block is in a recording, for curves that fit it.
   * @param {number} frame
   * @param {number} lengthFrames
   */
  locate(frame, lengthFrames) {
    this.code.locate(frame, lengthFrames);
  }

  /**
   * Call after each block once the input has ended. The rule is the one of Solder's own renders.
   * @param {number} frames
   */
  hasDiedAway(frames) {
    return this.code.hearTail(frames) >= 0;
  }
}

/**
 * @param {Program} program
 * @param {{setups: Setup[], hasSidechain: boolean}} exported
 * @param {number} rateHz
 * @param {number} inputs
 */
export function startPatch(program, { setups, hasSidechain }, rateHz, inputs) {
  const index = nearestSetup(setups, rateHz, inputs);
  if (index < 0) throw new RangeError("Give one or two channels, and a sample rate in Hz.");
  const { memory, imports } = load(program, index);
  return new Patch(new WebAssembly.Instance(program.module, imports), memory, setups[index], hasSidechain, rateHz);
}

/**
 * The channels that a demo's program makes.
 * @param {Program} program
 * @param {number} rateHz
 */
export function synthesize(program, rateHz) {
  const { memory, imports } = load(program, 0);
  const { exports } = new WebAssembly.Instance(program.module, imports);
  const sound = /** @type {(rateHz: number) => number} */ (exports.synthesize)(rateHz);
  // An array's length is its second word, and its elements follow.
  const words = new Uint32Array(memory.buffer);
  const channels = words.subarray(sound / 4 + 2, sound / 4 + 2 + words[sound / 4 + 1]);
  return Array.from(channels, (channel) => new Float32Array(memory.buffer, channel + 8, words[channel / 4 + 1]).slice());
}
