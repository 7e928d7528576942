import { GifWriter } from "omggif";
import { PNG } from "pngjs";
import { concat } from "../../../support/bytes.ts";
import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap, FileError, loadImage, readFrames } from "../../../mod.ts";
import { assert, assertEquals, assertRejects } from "../../helpers/assert.ts";
import { bytes, scribble, turned } from "../../helpers/bench.ts";
import { asSaved, everyFormat, jpegOf, pgm, textFormats, utf8 } from "../samples.ts";

const DITHERS = ["threshold", "floyd-steinberg", "atkinson", "ordered"];
const PICTURE = scribble(new Bitmap(72, 40));

async function rendered(file, size?, options?) {
  const image = await loadImage(file);
  return image.render(size ?? image, options);
}

Deno.test("black and white comes through pixel for pixel, in every format and dither", async () => {
  for (const file of Object.values(await everyFormat(PICTURE))) {
    for (const dither of [undefined, ...DITHERS]) assertPicture(await rendered(file, PICTURE, { dither }), PICTURE);
  }
});

Deno.test("the text formats read the same however they were saved", async () => {
  for (const file of Object.values(textFormats(PICTURE)).flatMap(asSaved)) assertPicture(await rendered(file), PICTURE);
});

Deno.test("transparent is dark, and bytes after a PNG's end are ignored", async () => {
  const png = PNG.sync.write({ width: 3, height: 1, data: bytes("ffffffff ffffff00 ffffff20") });
  assertPicture(await rendered(concat([png, utf8("\n")])), "#..");
});

Deno.test("a JPEG is shown the way up that its EXIF says", async () => {
  const mirrored = (picture) =>
    Bitmap.from(String(picture).split("\n").map((row) => [...row].reverse().join("")).join("\n"));
  const file = jpegOf(PICTURE, 100);
  const upright = { 1: 0, 3: 180, 6: 90, 8: 270, 2: 0, 4: 180, 5: 270, 7: 90 };

  for (const [tag, rotation] of Object.entries(upright)) {
    const exif = bytes(`ffe1 0022 457869660000 4d4d002a00000008 0001 0112 0003 00000001 000${tag}0000 00000000`);
    assertPicture(
      await rendered(concat([file.subarray(0, 2), exif, file.subarray(2)])),
      turned("2457".includes(tag) ? mirrored(PICTURE) : PICTURE, rotation),
    );
  }
});

Deno.test("a GIF's frames follow its disposal, transparency and delays", async () => {
  const buffer = [];
  const writer = new GifWriter(buffer, 3, 1, { palette: [0, 0xffffff], loop: 2 });
  writer.addFrame(0, 0, 1, 1, [1], { delay: 5, disposal: 1 });
  writer.addFrame(0, 0, 2, 1, [0, 1], { delay: 7, disposal: 3, transparent: 0 });
  writer.addFrame(2, 0, 2, 1, [1, 1], { delay: 9, disposal: 2 });
  writer.addFrame(0, 0, 1, 1, [0]);

  const image = await loadImage(Uint8Array.from(buffer.slice(0, writer.end())));
  assertEquals(Array.from(image.frames(image), ({ bitmap, ms }) => `${bitmap} ${ms}`), [
    "#.. 50",
    "##. 70",
    "#.# 90",
    "... 100",
  ]);
  assertEquals(image.plays, 3);
});

Deno.test("each fit places the picture as its name says", async () => {
  const file = pgm(2, 1, [255, 0]);
  const size = { width: 4, height: 4 };
  const cases = { contain: ". ## ##", cover: "## ## ## ##", stretch: "## ## ## ##", none: ". .#" };

  for (const [fit, art] of Object.entries(cases)) {
    assertPicture(await rendered(file, size, { fit }), art.replaceAll(" ", "\n"));
  }
  assertPicture(await rendered(pgm(4, 1, [255, 0, 255, 0]), { width: 2, height: 1 }, { fit: "cover" }), ".#");
});

Deno.test("shrinking averages, and dithers keep a grey's brightness", async () => {
  const quarter = pgm(128, 128, Array.from({ length: 128 * 128 }, (_, at) => at % 2 && at >> 7 & 1 ? 255 : 0));
  const shares = {
    "threshold": [0, 0],
    "floyd-steinberg": [0.24, 0.26],
    "atkinson": [0.15, 0.26],
    "ordered": [0.25, 0.25],
  };

  for (const [dither, [least, most]] of Object.entries(shares)) {
    const share = (String(await rendered(quarter, { width: 64, height: 64 }, { dither })).split("#").length - 1) / 4096;
    assert(share >= least && share <= most, `${dither}: ${share}`);
  }
});

Deno.test("a stream gives the same frames however it is split, dithered so that they do not shimmer", async () => {
  const grey = pgm(8, 8, Array(64).fill(100));
  const size = { width: 8, height: 8 };
  const mark = scribble(new Bitmap(8, 8));
  const formats = await everyFormat(mark);
  const stream = concat([grey, formats["PBM"], formats["plain PGM"], formats["16-bit PPM"]]);

  for (const step of [1, 7, 9999]) {
    const parts = Array.from(
      { length: Math.ceil(stream.length / step) },
      (_, at) => stream.subarray(at * step, (at + 1) * step),
    );
    const frames = await Array.fromAsync(readFrames(ReadableStream.from(parts), size), String);
    assertEquals(frames, [await rendered(grey, size, { dither: "ordered" }), mark, mark, mark].map(String));
  }
});

Deno.test("a truncated file of any format is refused in one line with its name", async () => {
  for (const [name, file] of Object.entries(await everyFormat(PICTURE))) {
    const error = await assertRejects(
      () => loadImage(file.subarray(0, file.length >> 1), { name }),
      FileError,
      `${name}: `,
    );
    assertEquals([name, error.kind, error.message.includes("\n")], [name, "truncated", false]);
  }
  assertEquals((await assertRejects(() => loadImage(utf8("<html/>")), FileError)).kind, "unknown-format");
});

Deno.test("a picture past the limit is refused from its header", async () => {
  const headers = [
    bytes("89504e470d0a1a0a 0000000d 49484452 0000ffff 0000ffff 0802000000 00000000"),
    bytes("ffd8 ffc0 0011 08 ffff ffff 03 0000"),
    concat([utf8("GIF89a"), bytes("ffff ffff 000000")]),
    concat([utf8("BM"), Array(12).fill(0), bytes("28000000 ffff0000 ffff0000"), Array(40).fill(0)]),
    concat([utf8("RIFF\0\0\0\x01WEBPVP8X"), bytes("0a000000 00000000 ffff00 ffff00")]),
    bytes("00000100 0100 00000000 01002000 0c000000 16000000 28000000 ffff0000 feff0100"),
    utf8('<svg width="99999" height="99999"/>'),
    utf8("// 99999x99999px\n0x00, 0x00"),
    utf8("P5 99999 99999 255\n"),
    utf8("#define a_width 99999\n#define a_height 99999\n{}"),
  ];
  for (const header of headers) {
    await assertRejects(() => loadImage(header), FileError, "over the limit of 120 megapixels");
    const buffer = [];
    const writer = new GifWriter(buffer, 10_000, 10_000, { palette: [0, 0xffffff] });
    for (let frame = 0; frame < 101; frame++) writer.addFrame(0, 0, 1, 1, [1]);
    await assertRejects(() => loadImage(Uint8Array.from(buffer.slice(0, writer.end()))), FileError, "10 gigapixels");
  }
});
