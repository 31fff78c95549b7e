// What the page hands back.

/**
 * @param {string} name
 * @param {BlobPart} contents
 */
export function download(name, contents) {
  const link = Object.assign(document.createElement("a"), { download: name });
  link.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

const WAV_HEADER_BYTES = 58;

/** The most frames that a WAV file's sizes can count. */
export const mostWavFrames = (/** @type {number} */ channels) => Math.floor((2 ** 32 - WAV_HEADER_BYTES) / (4 * channels));

/** @param {Float32Array[]} channels */
export function interleaved(channels) {
  const samples = new Float32Array(channels.length * channels[0].length);
  channels.forEach((channel, index) => {
    for (let frame = 0; frame < channel.length; frame++) samples[frame * channels.length + index] = channel[frame];
  });
  return samples;
}

/**
 * 32-bit floats, which nothing clips.
 * @param {Blob} samples interleaved
 * @param {number} channels
 * @param {number} rateHz
 */
export function wav(samples, channels, rateHz) {
  const frameBytes = 4 * channels;
  const header = new Uint8Array(WAV_HEADER_BYTES);
  let at = 0;
  const number = (/** @type {number} */ value, bytes = 4) => {
    for (let i = 0; i < bytes; i++) header[at++] = value >>> (8 * i);
  };
  const text = (/** @type {string} */ letters) => [...letters].forEach((letter) => number(letter.charCodeAt(0), 1));
  text("RIFF");
  number(WAV_HEADER_BYTES - 8 + samples.size);
  text("WAVEfmt ");
  number(18);
  number(3, 2);
  number(channels, 2);
  number(rateHz);
  number(rateHz * frameBytes);
  number(frameBytes, 2);
  number(32, 2);
  number(0, 2);
  text("fact");
  number(4);
  number(samples.size / frameBytes);
  text("data");
  number(samples.size);
  return new Blob([header, samples]);
}
