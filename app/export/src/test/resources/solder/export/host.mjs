// As host.c, for the WebAssembly in program.bin.
import { readFileSync } from "node:fs";
import { Patch, load, nearestSetup, unpack } from "./machine.mjs";

const [rateHz, channels, frames, block] = process.argv.slice(2, 6).map(Number);
const events = process.argv.slice(6);
const { setups, hasSidechain } = JSON.parse(readFileSync("program.json", "utf8"));
const { code, pool, images } = unpack(new Uint8Array(readFileSync("program.bin")).buffer);
const module = new WebAssembly.Module(code);
const index = nearestSetup(setups, rateHz, channels);
const { memory, imports } = load({ module, pool, images }, index);
const patch = new Patch(new WebAssembly.Instance(module, imports), memory, setups[index], hasSidechain, rateHz);
const input = new Float32Array(new Uint8Array(readFileSync(0)).buffer);
const output = new Float32Array(1 + setups[index].outputs * frames);
for (let done = 0; done < frames; ) {
  while (Number(events[0]) <= done) {
    const [, kind, ...values] = events.splice(0, 5);
    const [a, b, c] = values.map(Number);
    if (kind === "ramp") patch.code.turn(a, 0, b, c);
    else patch.code[kind](a, b, c);
  }
  const length = Math.min(256, block, Number(events[0] ?? frames) - done);
  patch.inputs.forEach((to, channel) => to.set(input.subarray(channel * frames + done, channel * frames + done + length)));
  patch.code.process(length, setups[index].outputs);
  for (let channel = 0; channel < setups[index].outputs; channel++) {
    output.set(patch.outputs[channel].subarray(0, length), 1 + channel * frames + done);
  }
  done += length;
}
output[0] = patch.code.latency();
process.stdout.write(new Uint8Array(output.buffer));
