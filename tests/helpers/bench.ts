/** A display on an emulated board, and pictures to show on it. */
import { parseLog, replay } from "../../cli/commands/decode/replay.ts";
import { hexBytes } from "../../support/bytes.ts";
import { assertPicture, Emulator, RecordingHal } from "../../mock/mod.ts";
import { Bitmap, Display, getPanel, panels } from "../../mod.ts";
import { assertEquals } from "./assert.ts";

export const FIVE = panels.slice(0, 5).map(({ id }) => id);
export const OF_FURTHER_CHIPS = ["sh1107-128x64", "ssd1309-128x64", "ssd1305-128x32"];
export const ONE_FOR_EACH_CHIP = [...FIVE.filter((id) => id !== "topwin-96x16"), ...OF_FURTHER_CHIPS];
export const SEEDED = { seed: 1306, numRuns: 100 };

export const bytes = (hex) => Uint8Array.fromHex(hex.replaceAll(" ", ""));

/** A strict emulator with both supplies switched, behind a recorder. */
export function boardFor(id, options = {}) {
  const panel = typeof id === "string" ? getPanel(id) : id;
  const emulator = new Emulator(panel, { strict: true, switched: ["vdd", "vcc"], vcc: panel.vccModes[0], ...options });
  return { panel, emulator, hal: new RecordingHal(emulator) };
}

export async function opened(id, options = {}, boardOptions = {}) {
  const board = boardFor(id, { ...options.vcc && { vcc: options.vcc }, ...boardOptions });
  const display = await Display.open(board.hal, board.panel, options);
  board.hal.calls.length = 0;
  return { ...board, display };
}

/** A recorder's calls in short: commands in hex, data by its length, pins by name and delays by their time. */
export function story(hal) {
  return hal.calls.map((call) => {
    if (call.method === "setPin") return `${call.pin} ${Number(call.high)}`;
    if (call.method === "delay") return `${call.ms} ms`;
    return call.method === "writeData" ? `${call.bytes.length} bytes` : hexBytes(call.bytes);
  });
}

export function randomBytes(length, seed) {
  return Uint8Array.from({ length }, () => (seed = Math.imul(seed, 1103515245) + 12345) >>> 16);
}

/** Fills a canvas with seeded noise, and returns it. */
export function scribble(canvas, seed = 1) {
  const noise = new Bitmap(canvas.width, Math.ceil(canvas.height / 8) * 8);
  noise.bytes.set(randomBytes(noise.bytes.length, seed));
  canvas.blit(noise);
  return canvas;
}

/** What an upright panel shows of a canvas that is turned clockwise. */
export function turned(canvas, rotation) {
  for (; rotation > 0; rotation -= 90) {
    const next = new Bitmap(canvas.height, canvas.width);
    for (let y = 0; y < canvas.height; y++) {
      for (let x = 0; x < canvas.width; x++) next.setPixel(canvas.height - 1 - y, x, canvas.getPixel(x, y));
    }
    canvas = next;
  }
  return canvas;
}

export function assertShows(emulator, picture) {
  assertPicture(emulator, picture);
  assertEquals(emulator.violations, []);
}

/** What `oled text` should put on a panel. */
export function textPicture(id, text) {
  const { width, height } = getPanel(id);
  const picture = new Bitmap(width, height);
  picture.text(text, 0, 0);
  return picture;
}

/** The panel at the end of a log in the kernel rig's format. */
export function afterLog(id, log, wiring = {}, options = {}) {
  return replay(getPanel(id), parseLog(log, wiring), { strict: true, ...options });
}
