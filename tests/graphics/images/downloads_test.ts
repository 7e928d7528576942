/** Icons, logos and films as people find them. */
import { PNG } from "pngjs";
import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap, FileError, loadImage, readFrames } from "../../../mod.ts";
import { concat } from "../../../support/bytes.ts";
import { assert, assertEquals, assertMatch, assertRejects } from "../../helpers/assert.ts";
import { bytes, randomBytes, scribble } from "../../helpers/bench.ts";
import { scratch } from "../../helpers/tool.ts";
import { asSaved, everyFormat, jpegOf, pgm, utf8 } from "../samples.ts";
import { BARS, MOVING_BARS } from "./bars.ts";

async function art(file, options?, size?) {
  const image = await loadImage(file);
  return String(image.render(size ?? image, options)).replaceAll("\n", " ");
}

const pngOf = (hex) => PNG.sync.write({ width: bytes(hex).length / 4, height: 1, data: bytes(hex) });
const svgOf = (body) => utf8(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2">${body}</svg>`);
const bar = (x, more = "") => `<rect x="${x}" width="1" height="2" ${more}/>`;

Deno.test("a dark shape on a clear ground is lit, in every format with alpha", async () => {
  for (const [name, file] of Object.entries({ ...BARS, SVG: svgOf(bar(0)) })) {
    assertEquals([name, await art(file), await art(file, { negative: true })], [name, "#... #...", "#... #..."]);
  }
});

Deno.test("with anything light in it, or nothing clear, black stays dark", async () => {
  assertEquals(await art(pngOf("000000ff ffffffff 00000000")), ".#.");
  assertEquals(await art(pngOf("000000ff 000000fe")), "..");
});

Deno.test("a negative lights what is dark, and neither the margins nor what is clear", async () => {
  assertEquals(await art(pngOf("000000ff ffffffff 00000000"), { negative: true }, { width: 5, height: 1 }), ".#...");
});

Deno.test("a white shape on a clear ground stays lit in a negative, as a dark one does", async () => {
  assertEquals(await art(pngOf("ffffffff fafafaff ffffff00"), { negative: true }), "##.");
  assertEquals(await art(svgOf(bar(1, 'fill="#fff"')), { negative: true }), ".#.. .#..");
});

Deno.test("a panel-sized JPEG keeps its pale greys", async () => {
  const level = (at) => at % 64 < 8 && at < 8 * 64 ? 215 : 255;
  const data = Uint8Array.from({ length: 4 * 64 * 32 }, (_, at) => level(at >> 2));
  const { data: file } = (await import("jpeg-js")).default.encode({ width: 64, height: 32, data }, 95);

  assertEquals((await art(file, { threshold: 235 })).split(".").length - 1, 64);
  assert((await art(file)).includes("."));
});

Deno.test("a PNG has the levels that pngjs reads, with each filter", async () => {
  const { decode } = await import("../../../graphics/images/formats/png/png.ts");
  const { grayOf } = await import("../../../graphics/images/gray.ts");
  const picture = { width: 9, height: 7, data: randomBytes(4 * 9 * 7, 5) };

  for (const filterType of [0, 1, 2, 3, 4]) {
    for (const colorType of [0, 2, 4, 6]) {
      const file = PNG.sync.write({ ...picture }, { filterType, colorType });
      const [{ levels }] = (await decode(file)).frames();
      assertEquals(levels, grayOf(PNG.sync.read(file).data, picture).levels);
    }
  }
});

Deno.test("APNG and WebP animations give each frame", async () => {
  for (const [name, file] of Object.entries(MOVING_BARS)) {
    const image = await loadImage(file);
    const frames = Array.from(image.frames(image), ({ bitmap, ms }) => `${String(bitmap).slice(0, 4)} ${ms}`);
    assertEquals([name, image.plays, frames], [name, 2, ["#... 70", ".#.. 70", "...# 70"]]);
  }
});

Deno.test("a film is said to be one, and a cut WebP or ICO to be cut", async () => {
  await assertRejects(() => loadImage(utf8("\0\0\0 ftypisom")), FileError, "film or an animation");
  for (const file of [BARS.WebP, BARS.ICO, BARS["DIB ICO"], MOVING_BARS.WebP, svgOf(bar(0))]) {
    assertEquals(
      (await assertRejects(() => loadImage(file.subarray(0, file.length - 4)), FileError)).kind,
      "truncated",
    );
  }
});

Deno.test("a stream of JPEG and PNG files gives each, however it is split and whatever lies between", async () => {
  const size = { width: 8, height: 8 };
  const marks = [1, 2].map((seed) => scribble(new Bitmap(8, 8), seed));
  const jpeg = jpegOf(marks[0], 100);
  const withThumbnail = concat([jpeg.subarray(0, 2), bytes("ffe1 0006 ffd8 ffd9"), jpeg.subarray(2)]);
  const stream = concat([withThumbnail, utf8("\r\n--frame\r\n"), (await everyFormat(marks[1])).PNG, jpeg]);

  for (const step of [1, 7, 99999]) {
    const parts = Array.from(
      { length: Math.ceil(stream.length / step) },
      (_, at) => stream.slice(at * step, (at + 1) * step),
    );
    const frames = await Array.fromAsync(readFrames(ReadableStream.from(parts), { ...size, threshold: 128 }), String);
    assertEquals(frames, [marks[0], marks[1], marks[0]].map(String));
  }

  const framesOf = (...parts) => Array.fromAsync(readFrames(ReadableStream.from(parts), size));
  await assertRejects(() => framesOf(jpeg, jpeg.subarray(0, 90)), FileError, "ends too soon");
  const twoPictures = bytes("ffe2 0012 4d504600 01b00400 01000000 02000000");
  assertEquals((await framesOf(jpeg.subarray(0, 2), twoPictures, jpeg.subarray(2), jpeg)).length, 1);
  assertEquals((await framesOf(bytes("efbb"), bytes("bf"), pgm(1, 1, [255]))).length, 1);
});

Deno.test("an SVG is drawn at the size shown, and currentColor is lit", async () => {
  const half = svgOf('<rect width="0.5" height="2"/>');
  assertEquals(await art(half, { fit: "stretch" }, { width: 8, height: 1 }), "#.......");
  assertEquals(await art(svgOf(bar(1)), { fit: "cover" }, { width: 2, height: 2 }), "#. #.");
  assertEquals(await art(svgOf(bar(0, 'fill="currentColor"') + bar(2))), "#.#. #.#.");
  assertEquals(await art(svgOf(bar(0, 'fill="currentColor"') + bar(2, 'fill="#fff"'))), "#.#. #.#.");
  for (const file of asSaved(`<?xml version="1.0"?>\n<svg viewBox="0 0 4 2">\n${bar(3)}</svg>\n`)) {
    assertEquals(await art(file), "...# ...#");
  }
});

Deno.test("an SVG reads no other file, says what it leaves out, and may not nest without end", async () => {
  using folder = scratch();
  await Deno.writeFile(`${folder.path}/white.png`, pngOf("ffffffff"));
  const warnings = [];
  const body = `<image href="${folder.path}/white.png" width="4" height="2"/><text>a</text><animate />`;
  const image = await loadImage(svgOf(body), { warn: (message) => warnings.push(message) });

  assertPicture(image.render(image), ".");
  assertMatch(warnings.join(), /text is not drawn.*is an animation.*links to other files/);
  await assertRejects(() => loadImage(svgOf("<g>".repeat(5000) + "</g>".repeat(5000))), FileError, "128 deep");
});

Deno.test("Arduino's arrays have the top bit first, and XBM the lowest", async () => {
  const sources = [
    "// 'step', 8x2px\nconst unsigned char step [] PROGMEM = {\n0xc0, 0xf0\n};\nconst unsigned char* all[1] = { step };\n",
    "// 'step', 8x2px\n0xc0, 0xf0\n",
    "#define SCREEN_WIDTH 128\n#define SCREEN_HEIGHT 64\n#define LOGO_HEIGHT 2\n#define LOGO_WIDTH 8\n" +
    "static const unsigned char PROGMEM logo_bmp[] =\n{ 0b11000000,\n B11110000 };\n",
    "#define splash_width 8\n#define splash_height 2\nconst uint8_t PROGMEM splash_data[] = { 0xc0, 0xf0 };\n",
    "#define logo_width 8\n#define logo_height 2\nconst uint8_t logo_bits[] PROGMEM = { 0x03, 0x0f };\n",
    "#define logo_width 8\n#define logo_height 2\nstatic const unsigned char logo[] U8X8_PROGMEM = { 0x03, 0x0f };\n",
    "/* scaled from 16x1px */\n#define logo_width 8\n#define logo_height 2\nstatic char logo_bits[] = { 0x03, 0x0f };\n",
    "#define BAR_WIDTH 40\n#define BAR_HEIGHT 6\n// 'step', 8x2px\nconst uint8_t step[] = { 0xc0, 0xf0 };\n",
  ];
  for (const file of sources.flatMap(asSaved)) assertEquals(await art(file), "##...... ####....");
  await assertRejects(() => loadImage(utf8("uint8_t a[] = { 0xc0, 0xf0 };")), FileError, "// 128x64px");
});

Deno.test("a picture may come as an ArrayBuffer, a Blob or a file: URL", async () => {
  using folder = scratch();
  const url = new URL(`file://${folder.path}/a bar.png`);
  await Deno.writeFile(url, BARS.PNG);
  for (const source of [BARS.PNG.slice().buffer, new Blob([BARS.PNG]), url, url.href]) {
    assertEquals(await art(source), "#... #...");
  }
});

Deno.test("a picture inside an SVG is drawn, within the limit on size", async () => {
  const holding = (file) => {
    const wrapped = new Uint8Array(file).toBase64().replace(/.{20}/g, "$&&#10;");
    return svgOf(`<image width="2" height="2" href="data:image/png;base64,${wrapped}"/>`);
  };
  assertEquals(await art(holding(pngOf("ffffffff"))), "##.. ##..");

  const huge = bytes("89504e470d0a1a0a 0000000d 49484452 0000ffff 0000ffff 0802000000 00000000");
  await assertRejects(() => loadImage(holding(huge)), FileError, "120 megapixels");
});
