// Puts the live patch into an audio graph, by whichever way the browser offers.
import { compiled, exported, textOf } from "./load.js";
import { LIVE_CHANNELS, Live } from "./live.js";

/**
 * @typedef {{node: AudioNode, send: (message: import("./live.js").LiveMessage) => void}} LiveNode
 * @typedef {{heard: (samples: Float32Array<ArrayBuffer>) => void, failed: (reason: unknown) => void}} LiveListener
 */

/** Long enough to ride out the page's drawing. */
const MAIN_THREAD_FRAMES = 2048;

/**
 * @param {AudioContext} context
 * @param {number[]} values
 * @param {LiveListener} listener
 * @returns {Promise<LiveNode>}
 */
export async function createLiveNode(context, values, listener) {
  const options = { setups: exported.setups, hasSidechain: exported.hasSidechain, values: [...values] };
  const program = await compiled;
  // A page that came by plain HTTP gets no audio thread.
  if (!context.audioWorklet) return onMainThread(context, program, options, listener);
  // From a file, a module may be a data: URL but not a blob: one.
  await context.audioWorklet.addModule("data:text/javascript," + encodeURIComponent(textOf("solder-worklet")));
  const node = new AudioWorkletNode(context, "patch", {
    channelCount: 2,
    channelCountMode: "explicit",
    outputChannelCount: [LIVE_CHANNELS],
    processorOptions: { binary: program.binary, options },
  });
  node.onprocessorerror = () => listener.failed("it may have run out of memory");
  node.port.onmessage = ({ data }) => (typeof data === "string" ? listener.failed(data) : listener.heard(data));
  return { node, send: (message) => node.port.postMessage(message) };
}

/**
 * @param {AudioContext} context
 * @param {import("./machine.js").Program} program
 * @param {import("./live.js").LiveOptions} options
 * @param {LiveListener} listener
 * @returns {LiveNode}
 */
function onMainThread(context, program, options, listener) {
  const live = new Live(program, options, context.sampleRate, (samples) => listener.heard(samples.slice()));
  const guarded = (/** @type {() => void} */ action) => {
    try {
      action();
    } catch (failure) {
      listener.failed(failure);
    }
  };
  const channelsOf = (/** @type {AudioBuffer} */ buffer) =>
    Array.from({ length: buffer.numberOfChannels }, (_, channel) => buffer.getChannelData(channel));
  const node = context.createScriptProcessor(MAIN_THREAD_FRAMES, 2, LIVE_CHANNELS);
  node.onaudioprocess = (event) => guarded(() => live.process(channelsOf(event.inputBuffer), channelsOf(event.outputBuffer)));
  return { node, send: (message) => guarded(() => live.receive(message)) };
}
