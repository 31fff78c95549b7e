// A user's file as the patch can take it: at its own rate, in one or two channels.
import { USUAL_RATE_HZ } from "./load.js";
import { fileRateHz } from "./file-rate.js";

/**
 * Where each channel goes in the usual layouts, from 3.0 to 7.1.
 * @type {Record<number, string>}
 */
const SIDES = { 3: "LRC", 4: "LRLR", 5: "LRCLR", 6: "LRC-LR", 7: "LRC-CLR", 8: "LRC-LRLR" };

/**
 * As Solder folds down: the centre and surrounds 3 dB down, and no LFE. Any other count goes to the sides in turn, averaged.
 * @param {Float32Array[]} channels
 */
function foldedToStereo(channels) {
  return ["L", "R"].map((side) => {
    const sum = new Float32Array(channels[0].length);
    channels.forEach((channel, index) => {
      const place = SIDES[channels.length]?.[index] ?? "LR"[index % 2];
      const sharing = Math.floor((channels.length + 1 - (index % 2)) / 2);
      const gain = !SIDES[channels.length] ? 1 / sharing : index < 2 ? 1 : Math.SQRT1_2;
      if (place === side || place === "C") for (let i = 0; i < sum.length; i++) sum[i] += gain * channel[i];
    });
    return sum;
  });
}

/** @param {number | null} rateHz */
function decoderAt(rateHz) {
  try {
    return new OfflineAudioContext(1, 1, rateHz ?? USUAL_RATE_HZ);
  } catch {
    return new OfflineAudioContext(1, 1, USUAL_RATE_HZ);
  }
}

/**
 * The remark says how the sound differs from the file, if it does.
 * @param {File} file
 * @returns {Promise<import("./load.js").Sound & {remark: string}>}
 */
export async function decode(file) {
  try {
    const bytes = await file.arrayBuffer();
    const ownRateHz = fileRateHz(bytes);
    const buffer = await decoderAt(ownRateHz).decodeAudioData(bytes);
    const channels = Array.from({ length: buffer.numberOfChannels }, (_, channel) => buffer.getChannelData(channel));
    const folds = channels.length > 2;
    const remark = [
      folds ? `Its ${channels.length} channels are folded to stereo.` : "",
      buffer.sampleRate === ownRateHz ? "" : `It is read at ${buffer.sampleRate / 1000} kHz, which may not be its own rate.`,
    ].join(" ");
    return { name: file.name, channels: folds ? foldedToStereo(channels) : channels, rateHz: buffer.sampleRate, remark: remark.trim() };
  } catch {
    throw new Error(`This browser cannot read ${file.name}. Try a WAV, FLAC or MP3 file.`);
  }
}
