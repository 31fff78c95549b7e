// Reads a sound file's sample rate from its header, since a browser's decoder resamples without telling it.

const MPEG_RATES_HZ = [44100, 48000, 32000];
const AAC_RATES_HZ = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000];
const OPUS_RATE_HZ = 48000;
const SEARCH_BYTES = 65536;

/**
 * @param {DataView} file
 * @param {number} at
 * @param {string} text
 */
function hasText(file, at, text) {
  return at + text.length <= file.byteLength && [...text].every((letter, i) => file.getUint8(at + i) === letter.charCodeAt(0));
}

/**
 * Where a text ends, near the start. Throws if it is not there.
 * @param {DataView} file
 * @param {string} text
 */
function endOf(file, text) {
  for (let at = 0; at < SEARCH_BYTES; at++) {
    if (file.getUint8(at) === text.charCodeAt(0) && hasText(file, at, text)) return at + text.length;
  }
  throw new RangeError();
}

/**
 * Where the body of a WAV or AIFF file's chunk starts.
 * @param {DataView} file
 * @param {string} id
 * @param {boolean} littleEndian
 */
function chunkAt(file, id, littleEndian) {
  let at = 12;
  while (!hasText(file, at, id)) at += 8 + 2 * Math.ceil(file.getUint32(at + 4, littleEndian) / 2);
  return at + 8;
}

/**
 * An MP4 file counts a sound track's time in samples.
 * @param {DataView} file
 * @param {number} start
 * @param {number} end
 * @returns {number | undefined}
 */
function soundTrackRateHz(file, start, end) {
  let timescale;
  for (let at = start, size = 8; at < end && size >= 8; at += size) {
    size = file.getUint32(at) === 1 ? Number(file.getBigUint64(at + 8)) : file.getUint32(at);
    if (hasText(file, at + 4, "mdhd")) timescale = file.getUint32(at + (file.getUint8(at + 8) ? 28 : 20));
    if (hasText(file, at + 4, "hdlr") && hasText(file, at + 16, "soun")) return timescale;
    const inner = ["moov", "trak", "mdia"].some((box) => hasText(file, at + 4, box)) && soundTrackRateHz(file, at + 8, at + size);
    if (inner) return inner;
  }
  return undefined;
}

/**
 * MP3, or AAC in ADTS, after any padding.
 * @param {DataView} file
 */
function framedRateHz(file) {
  let at = 0;
  while (file.getUint8(at) === 0) at++;
  const header = file.getUint32(at);
  if (header >>> 21 !== 0x7ff) return undefined;
  if ((header & 0x60000) === 0) return AAC_RATES_HZ[(header >> 10) & 15];
  return MPEG_RATES_HZ[(header >> 10) & 3] / [4, NaN, 2, 1][(header >> 19) & 3];
}

/**
 * @param {DataView} file
 * @returns {number | undefined}
 */
function headerRateHz(file) {
  const begins = (/** @type {string[]} */ ...texts) => texts.some((text) => hasText(file, 0, text));
  if (begins("ID3")) {
    const size = [6, 7, 8, 9].reduce((sum, at) => 128 * sum + file.getUint8(at), 0);
    return headerRateHz(new DataView(file.buffer, file.byteOffset + size + (file.getUint8(5) & 0x10 ? 20 : 10)));
  }
  if (begins("RIFF", "RF64", "BW64", "RIFX")) return file.getUint32(chunkAt(file, "fmt ", !begins("RIFX")) + 4, !begins("RIFX"));
  if (begins("FORM")) {
    const at = chunkAt(file, "COMM", false) + 8;
    return file.getUint32(at + 2) * 2 ** (file.getUint16(at) - 16383 - 31);
  }
  if (begins("fLaC")) return file.getUint32(18) >>> 12;
  if (begins("caff")) return file.getFloat64(20);
  if (begins("OggS")) {
    const packet = 27 + file.getUint8(26);
    if (hasText(file, packet, "OpusHead")) return OPUS_RATE_HZ;
    if (hasText(file, packet, "\x7fFLAC")) return file.getUint32(packet + 27) >>> 12;
    return file.getUint32(endOf(file, "\x01vorbis") + 5, true);
  }
  if (begins("\x1a\x45\xdf\xa3")) return file.getFloat64(endOf(file, "\xb5\x88"));
  return hasText(file, 4, "ftyp") ? soundTrackRateHz(file, 0, file.byteLength) : framedRateHz(file);
}

/**
 * Null if the header does not say.
 * @param {ArrayBuffer} bytes
 */
export function fileRateHz(bytes) {
  try {
    const rateHz = Math.round(headerRateHz(new DataView(bytes)) ?? 0);
    return rateHz >= 1000 && rateHz <= 768000 ? rateHz : null;
  } catch {
    return null;
  }
}
