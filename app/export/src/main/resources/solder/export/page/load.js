// What the export put into the page.
import { synthesize, unpack } from "./machine.js";

/**
 * @typedef {object} Control
 * @property {string} id
 * @property {string} label
 * @property {string} unit
 * @property {number} min
 * @property {number} max
 * @property {number} initial
 * @property {boolean} exponential
 * @property {string[]} options
 * @property {number} onIndex of the option "on" if it is a switch, and otherwise -1
 */

/** @typedef {{name: string, channels: Float32Array[], rateHz: number}} Sound of one or two channels */

/**
 * A preset has null for each control that it does not name. A group lists the indices of its controls.
 * @type {{name: string, controls: Control[], groups: {heading: string, controls: number[]}[],
 *   presets: {name: string, values: (number | null)[]}[],
 *   setups: import("./machine.js").Setup[], hasSidechain: boolean, takesMidi: boolean, demoTitle: string,
 *   triggers: {label: string, key: string}[], demo: string | null, program: string}}
 */
export const exported = JSON.parse(textOf("solder-data"));

export const hasInput = exported.demo !== null;

export const USUAL_RATE_HZ = 48000;

/** @param {string} id */
export function textOf(id) {
  return document.getElementById(id)?.textContent ?? "";
}

/** @param {string} base64 */
export function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** @param {string} packed */
async function compile(packed) {
  const inflated = new Blob([bytesOf(packed)]).stream().pipeThrough(new DecompressionStream("deflate"));
  const binary = await new Response(inflated).arrayBuffer();
  const { code, pool, images } = unpack(binary);
  return { binary, pool, images, module: await WebAssembly.compile(code) };
}

export const compiled = compile(exported.program);

/**
 * The page synthesizes it as Solder does.
 * @returns {Promise<Sound>}
 */
export async function demoSound() {
  return { name: "the demo", channels: synthesize(await compile(exported.demo ?? ""), USUAL_RATE_HZ), rateHz: USUAL_RATE_HZ };
}
