// Drives the system's Firefox by WebDriver BiDi, since Playwright takes only its own build.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import WebSocket from "ws";
import { file, tap } from "./browser.js";

const PREFERENCES = {
  "browser.download.folderList": 2,
  "browser.download.dir": file("firefox-downloads"),
  "browser.download.alwaysOpenPanel": false,
  // As for a user: no sound before a gesture.
  "media.autoplay.default": 1,
  "network.dns.disabled": true,
  "network.dns.localDomains": "studio.test",
  "dom.security.https_first": false,
  "dom.ipc.processPrelaunch.enabled": false,
};

export async function launchFirefox() {
  const profile = file("firefox-profile");
  [profile, PREFERENCES["browser.download.dir"]].forEach((folder) => mkdirSync(folder, { recursive: true }));
  const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const flags = ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"];
  const firefox = spawn("sh", ["-c", 'exec "$(command -v firefox-esr || command -v firefox)" "$@"', "-", ...flags], {
    env: { ...process.env, HOME: profile },
    stdio: ["ignore", "ignore", "pipe"],
  });
  process.on("exit", () => firefox.kill());
  const address = await new Promise((resolve, reject) => {
    let log = "";
    firefox.stderr.on("data", (text) => (log += text).match(/ws:\/\/\S+(?=\s)/)?.forEach(resolve));
    firefox.on("exit", () => reject(new Error(`Firefox ended: ${log}`)));
  });
  const socket = new WebSocket(`${address}/session`);
  await once(socket, "open");

  const waiting = [];
  const errors = [];
  socket.on("message", (text) => {
    const { id, type, result, message, params } = JSON.parse(text);
    if (type === "success") waiting[id].resolve(result);
    else if (type === "error") waiting[id].reject(new Error(message));
    else if (params.level === "error") errors.push(params.text);
  });
  const ask = (method, params) =>
    new Promise((resolve, reject) => socket.send(JSON.stringify({ id: waiting.push({ resolve, reject }) - 1, method, params })));
  await ask("session.new", { capabilities: {} });
  await ask("session.subscribe", { events: ["log.entryAdded"] });
  await ask("script.addPreloadScript", { functionDeclaration: String(tap) });
  const { context } = await ask("browsingContext.create", { type: "tab" });
  const act = (source) => ask("input.performActions", { context, actions: [source] });

  /** Unlike Playwright's, this is no gesture. */
  async function evaluate(script, argument) {
    const expression = `(async () => JSON.stringify(await (${script})(${JSON.stringify(argument)}) ?? null))()`;
    const { result, exceptionDetails } = await ask("script.evaluate", { expression, target: { context }, awaitPromise: true });
    if (exceptionDetails) throw new Error(exceptionDetails.text);
    return JSON.parse(result.value);
  }

  return {
    errors,
    evaluate,
    goto: (url) => ask("browsingContext.navigate", { context, url, wait: "complete" }),
    key: (type, value) => act({ type: "key", id: "keys", actions: [{ type, value }] }),
    async click(selector, pointerType = "mouse") {
      const place = await evaluate((wanted) => {
        document.querySelector(wanted).scrollIntoView({ block: "nearest" });
        const { x, y, width, height } = document.querySelector(wanted).getBoundingClientRect();
        return { x: Math.round(x + width / 2), y: Math.round(y + 0.8 * height) };
      }, selector);
      const actions = [{ type: "pointerMove", ...place }, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }];
      await act({ type: "pointer", id: pointerType, parameters: { pointerType }, actions });
    },
    async close() {
      firefox.kill();
      await once(firefox, "close");
    },
  };
}
