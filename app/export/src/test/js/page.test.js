// The exported page, as a listener uses it. ExportedPageTest makes the files, runs this, and opens the downloads.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { download, drop, errorDb, eventually, file, floatsOf, hear, launch, peakAt, servePlainly, textIn, visit } from "./browser.js";

const browser = await launch();
after(() => browser.close());

const scenario = (title, name, use, options) => test(title, () => visit(browser, name, use, options));
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const floatsIn = (name) => floatsOf(readFileSync(file(name)));
const reads = (page, id, pattern) => eventually(() => textIn(page, id), (text) => pattern.test(text));
const RENDER = "Save a render";
const KEEP = "Save what you heard";
const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };
const isLoud = (peak) => peak > 0.02;

/** Floats cross from the page as Base64, which is far quicker than as numbers. */
async function floatsFrom(page, make, argument) {
  const base64 = await (await page.evaluateHandle(make, argument)).evaluate(async (channels) => {
    const reader = new FileReader();
    await new Promise((resume) => Object.assign(reader, { onload: resume }).readAsDataURL(new Blob(channels)));
    return reader.result.split(",")[1];
  });
  return floatsOf(Buffer.from(base64, "base64"));
}

scenario("Play sounds the demo and draws it, and Stop stops", "phaser.html", async (page) => {
  const spectrum = () => page.evaluate(() => document.querySelector("canvas").toDataURL().length);
  const empty = await spectrum();
  await press(page, "Play");
  await eventually(() => peakAt(page, "speakers"), isLoud);
  await eventually(spectrum, (length) => length > 2 * empty);
  await press(page, "Stop");
  await eventually(() => page.evaluate(() => window.taps.speakers.context.state), (state) => state === "closed");
  await download(page, RENDER);
});

scenario("solder.render agrees with render, and refuses what it does not know", "phaser.html", async (page) => {
  const render = ([input, controls]) => window.solder.render([new Float32Array(input)], 44100, controls);
  const input = [...floatsIn("noise.raw")];
  const output = await floatsFrom(page, render, [input, { rate: 3, waveform: "saw", phase: "quad" }]);
  assert.ok(errorDb(output, floatsIn("phased.raw")) < -90);
  await assert.rejects(page.evaluate(render, [[0], { speed: 1 }]), /no control "speed".*rate/);
  await assert.rejects(page.evaluate(render, [[0], { rate: 99 }]), /0.02 to 10/);
});

scenario("solder.render removes the latency, and has the patch's sounds", "room.html", async (page) => {
  const input = [...floatsIn("noise.raw")];
  const output = await floatsFrom(page, (samples) => window.solder.render([new Float32Array(samples)], 44100), input);
  assert.ok(errorDb(output, floatsIn("room.raw")) < -90);
  assert.equal(await download(page, "Download the patch"), "room.solderz");
});

scenario("a dropped file is heard through a knob, a choice, a preset and bypass", "level.html", async (page) => {
  await drop(page, "tone.wav");
  await hear(page, 0.5);
  const knob = page.getByRole("slider", { name: "level" });
  await knob.press("Home");
  await hear(page, 0.005);
  const { x, y } = await knob.boundingBox();
  await page.mouse.move(x + 30, y + 30);
  await page.mouse.down();
  await page.mouse.move(x + 30, y - 60, { steps: 3 });
  await page.mouse.up();
  await hear(page, 0.05);
  assert.equal(await knob.getAttribute("aria-valuetext"), "-20 dB");
  await page.getByLabel("route").selectOption("nothing");
  await hear(page, 0);
  await page.getByLabel("Preset").selectOption("Half");
  await hear(page, 0.25);
  await press(page, "Bypass");
  await hear(page, 0.5);
  assert.equal(await download(page, RENDER), "level.wav");
  assert.equal(await download(page, "Download the patch"), "level.solder");
});

scenario("a file that is not a sound is refused by name", "level.html", async (page) => {
  await drop(page, "level.solder");
  await page.getByText("cannot read level.solder").waitFor();
});

scenario("the microphone is muted until Monitor is pressed, each time it is chosen", "level.html", async (page) => {
  await page.getByLabel("Source").selectOption("microphone");
  await press(page, "Play");
  await eventually(() => peakAt(page, "patch"), isLoud);
  assert.equal(await peakAt(page, "speakers"), 0);
  await press(page, "Monitor");
  await eventually(() => peakAt(page, "speakers"), isLoud);
  await page.getByLabel("Source").selectOption("demo");
  await page.getByLabel("Source").selectOption("microphone");
  await hear(page, 0);
});

scenario("keys play an instrument, by mouse and by typing, and the notes outlast Stop", "organ.html", async (page) => {
  const hearPitch = (hertz) => eventually(() => page.evaluate(() => window.pitchHz()), (heard) => Math.abs(heard - hertz) < 12);
  await page.getByRole("button", { name: "A4", exact: true }).hover({ position: { x: 20, y: 110 } });
  await page.mouse.down();
  await hear(page, 1);
  await hearPitch(440);
  await page.mouse.up();
  await hear(page, 0);
  await page.keyboard.down("h");
  await hearPitch(220);
  await page.keyboard.up("h");
  await hear(page, 0);
  await press(page, "Stop");
  await press(page, "Play");
  assert.equal(await download(page, RENDER), "organ.wav");
  await press(page, "Forget the notes");
  await press(page, RENDER);
  await reads(page, "saved", /^Nothing is saved.*Play some notes/);
});

scenario("controls stand in their order under their headings, and on or off is a switch", "grouped.html", async (page) => {
  assert.deepEqual(await page.locator("#controls :is(h2, .name, .reading)").allTextContents(), ["Time", "a", "4 s", "b", "250 ms", "Level", "sound"]);
  assert.equal(await page.locator("footer p").textContent(), "Me · Based on Hall, by Solder");
  await press(page, "Play");
  assert.equal(await peakAt(page, "speakers"), 0);
  await page.getByRole("switch", { name: "sound" }).check();
  await eventually(() => peakAt(page, "speakers"), isLoud);
});

scenario("a patch's text stays text, and fits a phone", "hostile.html", async (page) => {
  const hostile = readFileSync(file("hostile.txt"), "utf8");
  for (const selector of ["title", "h1", "header p", "footer p", ".knob .name", ".choices option", "#preset option + option"]) {
    assert.ok((await page.locator(selector).first().textContent()).includes(hostile), selector);
  }
  assert.match(await page.locator("svg").textContent(), /<\/script>/);
  assert.doesNotMatch(await page.locator("svg").textContent(), /Double-click/);
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(await page.evaluate(() => [window.broken, document.documentElement.scrollWidth]), [undefined, 390]);
  await press(page, "Play");
  await eventually(() => peakAt(page, "speakers"), isLoud);
}, { viewport: { width: 390, height: 800 } });

scenario("a render has the file's own rate and its whole tail, also of a file that is still being read", "echo.html", async (page) => {
  await page.evaluate(() => {
    const { arrayBuffer } = File.prototype;
    const slowly = new Promise((resume) => document.getElementById("save").addEventListener("click", () => setTimeout(resume, 100)));
    File.prototype.arrayBuffer = function () {
      return slowly.then(() => arrayBuffer.call(this));
    };
  });
  await drop(page, "stereo.wav");
  await page.getByRole("slider", { name: "time" }).press("End");
  await download(page, RENDER);
  await reads(page, "saved", /at 44.1 kHz, from stereo.wav/);
});

scenario("a sound that never ends is given a length, and a render can be cancelled", "drone.html", async (page) => {
  await press(page, RENDER);
  await reads(page, "saved", /^Nothing is saved.*give it a length/);
  await page.getByLabel("Seconds").fill("-1");
  await press(page, RENDER);
  await reads(page, "saved", /above 0/);
  await page.getByLabel("Seconds").fill("10000");
  await press(page, RENDER);
  await eventually(() => page.evaluate(() => document.querySelector("progress").value), (share) => share > 0);
  await press(page, "Cancel");
  await reads(page, "saved", /cancelled/);
  await page.waitForTimeout(200);
  assert.equal(await page.locator("progress").getAttribute("value"), null, "it renders on");
  await page.getByLabel("Seconds").fill("0.5");
  await download(page, RENDER);
});

scenario("what was heard is kept through a stop, and silence is never saved", "level.html", async (page) => {
  await press(page, KEEP);
  await reads(page, "kept", /nothing is saved/);
  await drop(page, "sides.wav");
  await hear(page, 0.25);
  await page.getByLabel("route").selectOption("nothing");
  await hear(page, 0);
  await press(page, "Stop");
  await press(page, RENDER);
  await reads(page, "saved", /^Nothing is saved. The render is silent/);
  assert.equal(await download(page, KEEP), "level-heard.wav");
});

scenario("no channel of a surround file is left out, and a file can be chosen twice", "level.html", async (page) => {
  for (let times = 0; times < 2; times++) {
    await page.locator("#chooser").setInputFiles(file("surround.wav"));
    await reads(page, "status", /6 channels are folded/);
    assert.equal(await page.locator("#chooser").inputValue(), "");
  }
  await download(page, RENDER, "surround.wav");
});

scenario("bypass stays in step with a patch that is late", "late.html", async (page) => {
  await page.evaluate(() => {
    const Context = AudioContext;
    window.AudioContext = function () {
      return new Context({ sampleRate: 48000 });
    };
  });
  await drop(page, "ramp.wav");
  await eventually(() => peakAt(page, "speakers"), isLoud);
  await press(page, "Bypass");
  await page.waitForTimeout(300);
  await download(page, KEEP);
});

scenario("a preset leaves alone what it does not name, and typed notes leave the preset", "organ.html", async (page) => {
  await page.getByRole("slider", { name: "spare" }).press("End");
  await page.getByLabel("Preset").focus();
  await page.getByLabel("Preset").selectOption("Soft");
  await page.keyboard.down("h");
  await hear(page, 0.5);
  assert.equal(await page.getByLabel("Preset").inputValue(), "Soft");
  assert.equal(await page.getByRole("slider", { name: "spare" }).getAttribute("aria-valuenow"), "1");
});

scenario("the button reads Stop only while there is sound", "level.html", async (page) => {
  await press(page, "Play");
  await reads(page, "play", /Stop/);
  await page.evaluate(() => window.taps.speakers.context.suspend());
  await reads(page, "play", /Play/);
  await press(page, "Play");
  await eventually(() => page.evaluate(() => window.taps.speakers.context.state), (state) => state === "running");
  await press(page, "Stop");
  await page.evaluate(() => void (Worklet.prototype.addModule = () => Promise.reject(new Error("no thread"))));
  await press(page, "Play");
  await reads(page, "status", /cannot play: no thread/);
  assert.equal(await textIn(page, "play"), "Play");
});

test("over plain HTTP it plays, and says why the microphone cannot", () =>
  servePlainly("level.html", (url) =>
    visit(browser, url, async (page) => {
      assert.equal(await page.evaluate(() => isSecureContext), false);
      await drop(page, "tone.wav");
      await hear(page, 0.5);
      await page.getByLabel("Source").selectOption("microphone");
      await reads(page, "status", /HTTPS/);
    }),
  ));

scenario("a copy that the browser saved while playing opens as new", "organ.html", async (page) => {
  const desk = (shown) => shown.locator("#desk").innerHTML().then((html) => html.replace(/<canvas.*?>/, ""));
  const fresh = await desk(page);
  await page.keyboard.down("h");
  await reads(page, "play", /Stop/);
  writeFileSync(file("resaved.html"), await page.content());
  await visit(browser, "resaved.html", async (copy) => assert.equal(await desk(copy), fresh));
});

scenario("on a phone, a first tap is heard, text can be read, keys can be hit, and messages are in view", "organ.html", async (page) => {
  await page.getByRole("button", { name: "A4", exact: true }).tap({ position: { x: 20, y: 90 } });
  await reads(page, "play", /Stop/);
  const least = (selector, side) =>
    page.locator(selector).evaluateAll((all, wanted) => Math.min(...all.map((each) => each.getBoundingClientRect()[wanted])), side);
  assert.ok((await least("[role=button]", "width")) >= 24);
  assert.ok((await page.locator("svg").evaluate((svg) => 12 * svg.getScreenCTM().a)) >= 11);
  await page.waitForTimeout(200);
  await download(page, KEEP);
  await download(page, RENDER, "tap.wav");
  const { y, height } = await page.locator("#saved").boundingBox();
  assert.ok(y >= 0 && y + height <= 640);
  await press(page, "Fit the diagram");
  assert.ok((await least("svg", "width")) <= 360);
}, PHONE);
