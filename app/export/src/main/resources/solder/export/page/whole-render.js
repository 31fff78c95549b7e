// A render from the start to where the sound dies away, or to a given length.
import { startPatch } from "./machine.js";
import { compiled, exported } from "./load.js";
import { OfflineRun, PIECE_FRAMES } from "./render.js";
import { LONGEST_TAIL_SECONDS, QUIET } from "./tail.js";
import { interleaved, mostWavFrames, wav } from "./files.js";

/**
 * @typedef {object} RenderJob
 * @property {Float32Array[]} channels
 * @property {number} rateHz
 * @property {number[]} values of the controls
 * @property {import("./render.js").MidiEvent[]} midi
 * @property {number | null} seconds null to go on until it has died away
 */

const CUT_FADE_SECONDS = 0.02;

/** A patch that plays by itself may rest between its sounds. */
const LONGEST_REST_SECONDS = 60;

/**
 * Resolves to how it ended, and to a file unless that is "endless" or "silent".
 * @param {RenderJob} job
 * @param {AbortSignal} signal
 * @param {(share: number | null) => void} progress null in the tail, whose length is unknown
 * @returns {Promise<{end: "endless" | "silent"} | {end: "whole" | "cut", file: Blob, seconds: number}>}
 */
export async function renderWhole({ channels, rateHz, values, midi, seconds }, signal, progress) {
  const patch = startPatch(await compiled, exported, rateHz, channels.length);
  values.forEach((value, control) => patch.set(control, value));
  const run = new OfflineRun(patch, channels, midi);
  const width = patch.setup.outputs;
  const inputFrames = Math.max(channels[0].length, midi.at(-1)?.frame ?? 0);
  const bodyFrames = seconds === null ? inputFrames : Math.max(1, Math.round(seconds * rateHz));
  const mostFrames = bodyFrames + (seconds === null ? LONGEST_TAIL_SECONDS * rateHz : 0);
  if (mostFrames > mostWavFrames(width)) {
    throw new RangeError(`A WAV file holds ${Math.floor(mostWavFrames(width) / rateHz)} s of this at most. Give a shorter length.`);
  }

  const block = Array.from({ length: width }, () => new Float32Array(PIECE_FRAMES));
  const pieces = [];
  let loudFrames = 0;
  let silent = true;
  const restFrames = inputFrames > 0 || exported.triggers.length > 0 ? 0 : LONGEST_REST_SECONDS * rateHz;
  const goesOn = (/** @type {number} */ done) =>
    done < bodyFrames || (seconds === null && (!run.hasDiedAway || done < loudFrames + restFrames));
  for (let done = 0; goesOn(done); done += PIECE_FRAMES) {
    progress(done < bodyFrames ? done / bodyFrames : null);
    await run.read(block);
    signal.throwIfAborted();
    const piece = interleaved(block);
    pieces.push(piece);
    const lastLoud = piece.findLastIndex((sample) => Math.abs(sample) >= QUIET);
    if (lastLoud >= 0) loudFrames = done + Math.floor(lastLoud / width) + 1;
    silent &&= piece.subarray(0, Math.max(0, mostFrames - done) * width).every((sample) => Math.abs(sample) < QUIET);
    if (seconds === null && (loudFrames > mostFrames || done > 2 * mostFrames)) return { end: "endless" };
  }
  if (silent) return { end: "silent" };

  const frames = seconds === null ? Math.max(bodyFrames, loudFrames) : bodyFrames;
  const fadeFrames = Math.min(frames, Math.round(CUT_FADE_SECONDS * rateHz));
  const cut = seconds !== null && loudFrames > frames - fadeFrames;
  if (cut) fadeOut(pieces, width, frames, fadeFrames);
  const samples = new Blob(pieces.slice(0, Math.ceil(frames / PIECE_FRAMES))).slice(0, 4 * width * frames);
  return { end: cut ? "cut" : "whole", file: wav(samples, width, rateHz), seconds: frames / rateHz };
}

/**
 * @param {Float32Array[]} pieces
 * @param {number} width
 * @param {number} endFrame
 * @param {number} fadeFrames
 */
function fadeOut(pieces, width, endFrame, fadeFrames) {
  for (let left = 0; left < fadeFrames; left++) {
    const frame = endFrame - 1 - left;
    const piece = pieces[Math.floor(frame / PIECE_FRAMES)];
    for (let channel = 0; channel < width; channel++) piece[(frame % PIECE_FRAMES) * width + channel] *= left / fadeFrames;
  }
}
