// The parts of the page that need no browser.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Bypass } from "../../main/resources/solder/export/page/bypass.js";
import { fileRateHz } from "../../main/resources/solder/export/page/file-rate.js";
import { Looper } from "../../main/resources/solder/export/page/looper.js";
import { RecentOutput } from "../../main/resources/solder/export/page/recent.js";
import { errorDb, file } from "./browser.js";

const sine = (hertz, rateHz, length) => Float32Array.from({ length }, (_, i) => Math.sin((2 * Math.PI * hertz * i) / rateHz));
const stereo = (frames) => [new Float32Array(frames), new Float32Array(frames)];

test("a loop is resampled cleanly, also across its seam", () => {
  for (const [fromHz, toHz] of [[44100, 48000], [48000, 44100], [96000, 48000], [48000, 48000]]) {
    const output = stereo(2000);
    new Looper({ channels: [10000, 700].map((hertz) => sine(hertz, fromHz, fromHz / 100)), rateHz: fromHz }, toHz).read(output, 2000);
    assert.ok(errorDb(output[0], sine(10000, toHz, 2000)) < -90);
    assert.ok(errorDb(output[1], sine(700, toHz, 2000)) < -90);
  }
});

test("what the device cannot hold does not alias", () => {
  const output = stereo(2000);
  new Looper({ channels: [sine(30000, 96000, 960)], rateHz: 96000 }, 48000).read(output, 2000);
  assert.ok(Math.max(...output[0]) < 10 ** (-90 / 20));
});

test("bypass is as late as the patch", () => {
  const bypass = Object.assign(new Bypass(48000), { on: true });
  const [dry, wet] = [stereo(3000), stereo(3000)];
  dry[0][1000] = 1;
  dry[1][1100] = 1;
  bypass.mix(dry, wet, 3000, 1024);
  assert.deepEqual(wet.map((channel) => channel.indexOf(1)), [2024, 2124]);
});

test("only the last two minutes are kept", async () => {
  const recent = new RecentOutput();
  for (let second = 0; second < 130; second++) recent.add(new Float32Array(200).fill(second), 100);
  const samples = new Float32Array(await recent.file().slice(58).arrayBuffer());
  assert.deepEqual([samples.length, samples[0], samples.at(-1)], [24000, 10, 129]);
});

test("a file's rate is read from its header", () => {
  const rateOf = (...parts) => fileRateHz(new Uint8Array(Buffer.concat(parts)).buffer);
  for (const name of ["rate.wav", "rate.aiff", "rate.flac"]) assert.equal(rateOf(readFileSync(file(name))), 88200, name);
  const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");
  const box = (type, ...parts) => Buffer.concat([hex((8 + Buffer.concat(parts).length).toString(16).padStart(8, "0")), Buffer.from(type), ...parts]);
  const track = (kind, rate) => box("trak", box("mdia", box("mdhd", Buffer.alloc(12), hex(rate)), box("hdlr", Buffer.alloc(8), Buffer.from(kind))));
  assert.equal(rateOf(box("ftyp"), box("moov", track("vide", "00015f90"), track("soun", "00007d00"))), 32000);
  assert.equal(rateOf(Buffer.from("ID3"), hex("0400 00 00000002 ffff"), hex("fff3 9000")), 22050);
  assert.equal(rateOf(Buffer.from("OggS"), Buffer.alloc(22), hex("01 1e 01"), Buffer.from("vorbis"), hex("00000000 02 44ac0000")), 44100);
  assert.equal(rateOf(Buffer.from("RIFF")), null);
});
