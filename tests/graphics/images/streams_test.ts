/** Files that hold more than one picture. */
import { Bitmap, FileError, loadImage, readFrames } from "../../../mod.ts";
import { chunks, concat } from "../../../support/bytes.ts";
import { assertEquals, assertMatch, assertRejects } from "../../helpers/assert.ts";
import { bytes, scribble } from "../../helpers/bench.ts";
import { everyFormat, utf8 } from "../samples.ts";
import { BARS } from "./bars.ts";

const MARKS = [1, 2, 3].map((seed) => scribble(new Bitmap(8, 8), seed));
const FILES = await Promise.all(MARKS.map(everyFormat));

async function streamed(file, step, size = { width: 8, height: 8 }) {
  const warnings = [];
  const stream = ReadableStream.from(chunks(file, step));
  const frames = await Array.fromAsync(readFrames(stream, { ...size, warn: (text) => warnings.push(text) }), String);
  return { frames, warnings };
}

async function warningsOf(file) {
  const warnings = [];
  await loadImage(file, { warn: (text) => warnings.push(text) });
  return warnings.join();
}

Deno.test("a stream of BMP or WebP files gives each, however it is split", async () => {
  for (const step of [1, 7, 99999]) {
    for (const format of ["BMP", "16-bit BMP", "OS/2 BMP"]) {
      const stream = concat(FILES.map((files) => files[format]));
      assertEquals(await streamed(stream, step), { frames: MARKS.map(String), warnings: [] });
    }

    const { frames } = await streamed(concat([BARS.WebP, BARS.WebP]), step, { width: 4, height: 2 });
    assertEquals(frames, ["#...\n#...", "#...\n#..."]);
  }
  await assertRejects(() => streamed(concat([FILES[0].BMP, FILES[1].BMP.subarray(0, 70)]), 9), FileError, "too soon");
});

Deno.test("no reader leaves most of its input unread without a word", async () => {
  const junk = new Uint8Array(5000).fill(7);
  for (const file of [...["PNG", "JPEG", "BMP", "GIF", "PGM"].map((format) => FILES[0][format]), BARS.WebP]) {
    assertMatch(await warningsOf(concat([file, junk])), /the rest is not shown/);
    assertEquals(await warningsOf(concat([file, utf8("\r\n")])), "");
  }

  assertMatch(await warningsOf(concat([FILES[0].BMP, FILES[1].BMP])), /more pictures follow/);
  assertMatch(await warningsOf(concat([FILES[0].GIF, FILES[0].GIF])), /the rest is not shown/);

  const { frames, warnings } = await streamed(concat([FILES[0].PNG, junk, FILES[1].PNG, junk]), 500);
  assertEquals([frames, warnings.length], [MARKS.slice(0, 2).map(String), 1]);
});

Deno.test("a stream of raw video is told how ffmpeg should write it", async () => {
  for (const level of [0, 0x50, 0x89, 0xff]) {
    await assertRejects(() => streamed(new Uint8Array(8192).fill(level), 99), FileError, "-f image2pipe -c:v pgm -");
  }
});

Deno.test("in a stream of photos that each carry a depth map, every photo is a frame", async () => {
  const twoPictures = bytes("ffe2 0012 4d504600 b0010004 00000001 00000002");
  const withMap = ({ JPEG }) => concat([JPEG.subarray(0, 2), twoPictures, JPEG.subarray(2), FILES[2].JPEG]);
  const alone = await streamed(concat([FILES[0].JPEG, FILES[1].JPEG]), 99);
  assertEquals(await streamed(concat([withMap(FILES[0]), withMap(FILES[1])]), 99), alone);
});
