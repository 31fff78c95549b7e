// One spell of playing, from Play to Stop.
import { LIVE_CHANNELS } from "./live.js";
import { createLiveNode } from "./live-node.js";

const FADE_SECONDS = 0.005;
const SPECTRUM_FRAMES = 4096;

export class Player {
  /**
   * @param {number[]} values
   * @param {import("./live-node.js").LiveListener & {changed: () => void}} listener changed is called when isSounding may have
   */
  constructor(values, listener) {
    this.context = new AudioContext({ latencyHint: "interactive" });
    this.context.onstatechange = listener.changed;
    const analysis = { fftSize: SPECTRUM_FRAMES, smoothingTimeConstant: 0.7 };
    this.before = new AnalyserNode(this.context, analysis);
    this.after = new AnalyserNode(this.context, analysis);
    this.volume = new GainNode(this.context);
    this.after.connect(this.volume).connect(this.context.destination);
    this.muted = false;
    this.hasRun = false;
    /** @type {MediaStreamAudioSourceNode | null} */
    this.microphone = null;
    const heard = (/** @type {Float32Array<ArrayBuffer>} */ samples) => {
      if (!this.muted) listener.heard(samples);
      if (this.hasRun) return;
      this.hasRun = true;
      listener.changed();
    };
    /** Null if it failed. Messages wait on this, and so keep their order. */
    this.live = createLiveNode(this.context, values, { heard, failed: listener.failed }).then(
      (live) => this.wire(live),
      (failure) => (listener.failed(failure), null),
    );
  }

  /** @param {import("./live-node.js").LiveNode} live */
  wire(live) {
    const parts = live.node.connect(new ChannelSplitterNode(this.context, { numberOfOutputs: LIVE_CHANNELS }));
    const stereo = new ChannelMergerNode(this.context, { numberOfInputs: 2 });
    parts.connect(stereo, 0, 0);
    parts.connect(stereo, 1, 1);
    parts.connect(this.before, 2);
    stereo.connect(this.after);
    return live;
  }

  /** Whether the patch has made sound, and the browser lets it go on. */
  isSounding() {
    return this.hasRun && this.context.state === "running";
  }

  /** A browser holds sound back until it is asked for during a gesture that it counts. */
  resume() {
    if (this.context.state !== "running") this.context.resume().catch(() => {});
  }

  /** @param {import("./live.js").LiveMessage} message */
  send(message) {
    this.live.then((live) => live?.send(message));
  }

  /** @param {import("./load.js").Sound | MediaStream | null} source a recording is looped */
  listenTo(source) {
    this.releaseMicrophone();
    this.send({ source: source instanceof MediaStream ? null : source });
    if (!(source instanceof MediaStream)) return;
    const microphone = (this.microphone = new MediaStreamAudioSourceNode(this.context, { mediaStream: source }));
    this.live.then((live) => live && microphone === this.microphone && microphone.connect(live.node));
  }

  releaseMicrophone() {
    this.microphone?.disconnect();
    this.microphone?.mediaStream.getTracks().forEach((track) => track.stop());
    this.microphone = null;
  }

  /** @param {boolean} muted */
  setMuted(muted) {
    this.muted = muted;
    if (this.hasRun) this.volume.gain.setTargetAtTime(muted ? 0 : 1, this.context.currentTime, FADE_SECONDS);
    else this.volume.gain.value = muted ? 0 : 1;
  }

  stop() {
    this.setMuted(true);
    setTimeout(() => {
      this.releaseMicrophone();
      this.context.close();
    }, 20 * FADE_SECONDS * 1000);
  }
}
