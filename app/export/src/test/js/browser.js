// Opens the pages in SOLDER_PAGES from disk, in the system's Chromium, and listens to them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const file = (name) => join(process.env.SOLDER_PAGES, name);

export function launch() {
  return chromium.launch({
    executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    chromiumSandbox: process.getuid() !== 0,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--host-resolver-rules=MAP studio.test 127.0.0.1, MAP * ~NOTFOUND",
      "--use-fake-ui-for-media-stream",
      "--use-fake-device-for-media-stream",
      `--use-file-for-fake-audio-capture=${file("microphone.wav")}`,
    ],
  });
}

/** Runs in the page, before its own script. It taps what reaches the speakers and what the microphone gives the patch. */
export function tap() {
  const connect = AudioNode.prototype.connect;
  window.taps = {};
  AudioNode.prototype.connect = function (to, ...rest) {
    const name = to instanceof AudioDestinationNode ? "speakers" : this instanceof MediaStreamAudioSourceNode ? "patch" : null;
    if (name) connect.call(this, (window.taps[name] = new AnalyserNode(this.context, { fftSize: 4096 })));
    return connect.call(this, to, ...rest);
  };
  window.peakAt = (name) => {
    const samples = new Float32Array(4096);
    window.taps[name]?.getFloatTimeDomainData(samples);
    return Math.max(...samples.map(Math.abs));
  };
  window.pitchHz = () => {
    const { speakers } = window.taps;
    const levels = new Float32Array(2048);
    speakers.getFloatFrequencyData(levels);
    return (levels.indexOf(Math.max(...levels)) * speakers.context.sampleRate) / 4096;
  };
}

/** Fails if the page asks for anything but itself, or reports an error. */
export async function visit(browser, name, use, options = {}) {
  const page = await browser.newPage(options);
  const url = name.startsWith("http:") ? name : pathToFileURL(file(name)).href;
  const faults = [];
  page.on("request", (request) => request.url() === url || /^(data|blob):/.test(request.url()) || faults.push(request.url()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  try {
    await page.addInitScript(tap);
    await page.goto(url);
    await use(page);
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

/** From this computer, under a name that a browser does not trust as it does localhost. */
export async function servePlainly(name, use) {
  const server = createServer((_, response) => response.setHeader("Content-Type", "text/html").end(readFileSync(file(name))));
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await use(`http://studio.test:${server.address().port}/${name}`);
  } finally {
    server.close();
    server.closeAllConnections();
  }
}

export const textIn = (page, id) => page.evaluate((wanted) => document.getElementById(wanted).textContent, id);

/** Asks until the answer passes. The page's policy forbids the eval that waitForFunction needs. */
export async function eventually(ask, passes) {
  let answer = await ask();
  for (let tries = 0; tries < 600 && !passes(answer); tries++) {
    await new Promise((resume) => setTimeout(resume, 40));
    answer = await ask();
  }
  assert.ok(passes(answer), `${answer} never passed ${passes}`);
}

export const peakAt = (page, name) => page.evaluate((tapped) => window.peakAt(tapped), name);

export const hear = (page, peak) => eventually(() => peakAt(page, "speakers"), (heard) => Math.abs(heard - peak) <= 0.02 * peak + 1e-5);

export async function drop(page, name) {
  await page.evaluate(([name, base64]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, [name, readFileSync(file(name), "base64")]);
}

/** Presses a button, and keeps what it downloads under downloads/. Returns its name. */
export async function download(page, button, keptName) {
  const [saved] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: button }).click()]);
  await saved.saveAs(file(join("downloads", keptName ?? saved.suggestedFilename())));
  return saved.suggestedFilename();
}

export const floatsOf = (bytes) => new Float32Array(new Uint8Array(bytes).buffer);

/** The size of the difference, in dB against the wanted samples. */
export function errorDb(got, wanted) {
  assert.equal(got.length, wanted.length);
  const energy = (sample) => wanted.reduce((sum, _, i) => sum + sample(i) ** 2, 0);
  return 10 * Math.log10(energy((i) => got[i] - wanted[i]) / energy((i) => wanted[i]));
}
