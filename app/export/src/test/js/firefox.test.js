// What browsers do differently, in Firefox: gestures, the audio thread, decoding, lists and downloads.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { drop, eventually, file, hear, peakAt, servePlainly, textIn } from "./browser.js";
import { launchFirefox } from "./firefox.js";

const page = await launchFirefox();
after(() => page.close());

function scenario(title, name, use) {
  test(`Firefox: ${title}`, async () => {
    await page.goto(pathToFileURL(file(name)).href);
    await use();
    assert.deepEqual(page.errors.splice(0), []);
  });
}

const reads = (id, pattern) => eventually(() => textIn(page, id), (text) => pattern.test(text));

scenario("a drop is no gesture, so the button waits for one; the file renders at its own rate", "room.html", async () => {
  await drop(page, "stereo.wav");
  await reads("status", /Press Play/);
  assert.equal(await textIn(page, "play"), "Play");
  await page.click("#play");
  await reads("play", /Stop/);
  await eventually(() => peakAt(page, "speakers"), (peak) => peak > 0.001);
  await page.click("#save");
  await reads("saved", /^Saved.*44.1 kHz/);
  await eventually(() => statSync(file("firefox-downloads/room.wav"), { throwIfNoEntry: false })?.size, (size) => size > 0);
});

scenario("a first touch starts the sound, and typed notes leave a list alone", "organ.html", async () => {
  await page.click("#keyboard .white", "touch");
  await reads("play", /Stop/);
  await page.evaluate(() => document.getElementById("preset").focus());
  await page.key("keyDown", "h");
  await hear(page, 1);
  await page.key("keyUp", "h");
  assert.equal(await page.evaluate(() => document.getElementById("preset").selectedIndex), 0);
});

scenario("it plays over plain HTTP", "level.html", () =>
  servePlainly("level.html", async (url) => {
    await page.goto(url);
    assert.equal(await page.evaluate(() => isSecureContext), false);
    await page.click("#play");
    await drop(page, "tone.wav");
    await hear(page, 0.5);
  }),
);
