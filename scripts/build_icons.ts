/**
 * Rebuilds graphics/fonts/icons.ts from Open Iconic's 8x8 pictures:
 *
 *     npm pack open-iconic@1.1.1 && tar xf open-iconic-1.1.1.tgz
 *     deno run --allow-read --allow-write --allow-env scripts/build_icons.ts package/png && deno fmt graphics/fonts
 */
import { Buffer } from "node:buffer";
// @ts-types="@types/pngjs"
import { PNG } from "pngjs";

const SIDE = 8;
/** Thin strokes straddle two pixels, so less than half of one counts. */
const LEAST_ALPHA = 100;

/** A row to a byte. These fill gaps in the set, or replace pictures that are a blot in one bit. */
const DRAWN = {
  "battery": "00fefafbfbfafe00",
  "battery-half": "00fee2e3e3e2fe00",
  "wifi": "007e813c42001818",
};

/** An icon's character follows from its place in the list, so new ones go at the end. */
const ADDED = {
  "thermometer": "102b283b387c7c38",
  "cpu": "247ec35a5ac37e24",
  "memory": "00fe9292fefeaa00",
  "disk": "7eff7e817e817e00",
  "fan": "7031131ff8c88c0e",
  "ethernet": "feaaaa8282ee2838",
  "snow": "105438fe38541000",
  "fog": "00fc007f00fe003f",
  "wind": "1808f000fe01e204",
};

function rowsOf(path: string): string {
  const { data } = PNG.sync.read(Buffer.from(Deno.readFileSync(path)));
  const rows = new Uint8Array(SIDE);
  for (let at = 0; at < SIDE * SIDE; at++) {
    if (data[4 * at + 3] >= LEAST_ALPHA) rows[at >> 3] |= 0x80 >> (at & 7);
  }
  return rows.toHex();
}

const [folder] = Deno.args;
const files = [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) => !/-\dx\.png$/.test(name));
const converted = files.map((file) => [file.replace(/^media-|\.png$/g, ""), rowsOf(`${folder}/${file}`)]);
const icons = Object.entries({ ...Object.fromEntries(converted), ...DRAWN }).sort(([a], [b]) => a < b ? -1 : 1);

await Deno.writeTextFile(
  new URL("../graphics/fonts/icons.ts", import.meta.url),
  "// Made by scripts/build_icons.ts from Open Iconic, (c) Waybury, MIT: see LICENSE.md.\n" +
    `/** Each icon's rows in hex. */\nexport default ${JSON.stringify({ ...Object.fromEntries(icons), ...ADDED })};\n`,
);
