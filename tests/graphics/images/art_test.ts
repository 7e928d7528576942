/** Icons and pixel art stay sharp, while photos and gradients keep their dither. */
import { PNG } from "pngjs";
import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap, loadImage, readFrames } from "../../../mod.ts";
import { assert, assertEquals } from "../../helpers/assert.ts";
import { pgm, utf8 } from "../samples.ts";

const PANEL = { width: 128, height: 64 };
const grid = (side, valueAt) =>
  Array.from({ length: side * side }, (_, at) => valueAt(at % side, Math.floor(at / side)));
const svgOf = (body) => utf8(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">${body}</svg>`);

async function drawn(file, size, options?) {
  return String((await loadImage(file)).render(size, options));
}

function filled(size, ...box) {
  const picture = new Bitmap(size.width, size.height);
  picture.rect(...box, { fill: true });
  return picture;
}

Deno.test("an SVG icon of any one colour has straight edges, unless a dither is asked for", async () => {
  for (const fill of ["black", "white", "currentColor", "orange", "#2196f3"]) {
    const bar = svgOf(`<rect x="4" y="10" width="16" height="4" fill="${fill}"/>`);
    assertEquals(await drawn(bar, PANEL), String(filled(PANEL, 43, 27, 42, 10)), fill);
    assert(await drawn(bar, PANEL) !== await drawn(bar, PANEL, { dither: "floyd-steinberg" }));
  }
});

Deno.test("a raster icon with smoothed edges has straight ones, shrunk, as it is, or enlarged", async () => {
  const along = (at) => [4, 19].includes(at) ? 0.4 : Number(at > 4 && at < 19);
  const cover = grid(24, (x, y) => along(x) * along(y));
  const clear = PNG.sync.write({ width: 24, height: 24, data: cover.flatMap((share) => [0, 0, 0, 255 * share]) });
  const onBlack = pgm(24, 24, cover.map((share) => 255 * share));
  const onWhite = pgm(24, 24, cover.map((share) => 255 - 200 * share));

  for (const [side, start, length] of [[24, 5, 14], [48, 10, 28], [8, 2, 4]]) {
    const size = { width: side, height: side };
    const square = String(filled(size, start, start, length, length));
    assertEquals([await drawn(clear, size), await drawn(onBlack, size)], [square, square]);
    assertEquals(await drawn(onWhite, size, { negative: true }), square);
  }
});

Deno.test("gradients, shadows, flat greys, faint lines and shrunk dithers keep their dither", async () => {
  const files = [
    pgm(64, 64, grid(64, (x) => 4 * x)),
    pgm(64, 64, grid(64, (x, y) => y < 8 ? 4 * x : 255 * Number(x > 30))),
    pgm(64, 64, grid(64, (x, y) => Math.max(0, 255 - 12 * Math.hypot(x - 32, y - 32)))),
    pgm(16, 16, grid(16, (x, y) => y < 4 ? 120 : 255 * Number(x > 7))),
    pgm(256, 256, grid(256, (x, y) => 255 * Number((x + 2 * y) % 4 < x >> 6))),
    pgm(64, 64, grid(64, (x, y) => x === 2 ? 255 : 76 * Number(x === y))),
    svgOf('<rect width="9" height="24"/><rect x="12" width="9" height="24" opacity="0.4"/>'),
  ];
  for (const file of files) {
    assertEquals(await drawn(file, PANEL), await drawn(file, PANEL, { dither: "floyd-steinberg" }));
  }
});

Deno.test("a crisp fit enlarges two tones by a whole number, and contains anything else", async () => {
  const size = { width: 8, height: 5 };
  const comb = pgm(3, 2, [255, 0, 255, 255, 0, 255]);
  assertPicture((await loadImage(comb)).render(size, { fit: "crisp" }), ".##..##\n".repeat(4));

  const others = [pgm(3, 2, [255, 0, 255, 255, 99, 255]), pgm(16, 2, Array(32).fill(255)), svgOf("<rect/>")];
  for (const file of others) assertEquals(await drawn(file, size, { fit: "crisp" }), await drawn(file, size));
});

Deno.test("a crisp stream keeps one size once it has shown greys", async () => {
  const frames = [[255, 255, 255], [255, 99, 9], [255, 255, 255]].map((levels) => pgm(3, 1, levels));
  const bitmaps = readFrames(ReadableStream.from(frames), { width: 7, height: 3, fit: "crisp", threshold: 1 });
  assertEquals(await Array.fromAsync(bitmaps, (bitmap) => String(bitmap).slice(0, 7)), [
    "######.",
    "#######",
    "#######",
  ]);
});
