import { GifReader } from "omggif";
import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap } from "../../../mod.ts";
import { concat } from "../../../support/bytes.ts";
import { MOVING_BARS } from "../../graphics/images/bars.ts";
import { everyFormat, jpegOf, packed, pgm, utf8 } from "../../graphics/samples.ts";
import { assertEquals, assertMatch } from "../../helpers/assert.ts";
import { scribble } from "../../helpers/bench.ts";
import { finish, glassAfter, MAIN, oled, scratch, start } from "../../helpers/tool.ts";

Deno.test("a picture that comes out blank names the flag to try", async () => {
  const cases = [[0, [], /all dark.* --negative/], [255, [], /all lit/], [255, ["--negative"], /all dark.*leave out/]];
  for (const [level, flags, message] of cases) {
    const { code, stderr } = await glassAfter(["image", "-", ...flags], { input: pgm(1, 1, [level]) });
    assertEquals(code, 0);
    assertMatch(stderr, message);
  }
});

Deno.test("play shows every frame of an APNG, of a JPEG or BMP stream and of an array, piped or named", async () => {
  using folder = scratch();
  const frames = [1, 2, 3].map((seed) => scribble(new Bitmap(16, 8), seed));
  const jpegs = concat(frames.map((frame) => jpegOf(frame)));
  const bmps = concat((await Promise.all(frames.map(everyFormat))).map(({ BMP }) => BMP));
  const array = utf8(`// 16x8px\nbyte film[] = { ${frames.map((frame) => packed(frame, "rows"))} };`);

  for (const input of [MOVING_BARS.APNG, jpegs, bmps, array]) {
    await Deno.writeFile(`${folder.path}/film`, input);
    for (const source of ["-", `${folder.path}/film`]) {
      const { stderr } = await oled(["play", source, "--out", `${folder.path}/a.gif`], { input });
      assertEquals([stderr, new GifReader(await Deno.readFile(`${folder.path}/a.gif`)).numFrames()], ["", 3]);
    }
  }
});

Deno.test("input that is too large to hold at first still arrives whole", async () => {
  const input = concat([utf8("P5 6000 6000 255\n"), new Uint8Array(36e6).fill(255, 6000 * 5625)]);
  const { glass } = await glassAfter(["image", "-", "--fit", "stretch"], { input });
  assertEquals(String(glass).indexOf("#"), 60 * 129);
});

Deno.test("image and play take an array's size and order from flags", async () => {
  const picture = scribble(new Bitmap(128, 64));
  const input = `const char logo[] = { ${packed(picture, "pages")} };`;

  for (const command of ["image", "play"]) {
    const { glass, stderr } = await glassAfter([command, "-", "--array-size", "128x64", "--order", "pages"], { input });
    assertPicture(glass, picture);
    assertEquals(stderr, "");
  }
  assertMatch((await oled(["image", "-"], { input })).stderr, /gives no size; use --array-size/);
  assertEquals((await oled(["image", "-", "--array-size", "128"], { input })).code, 2);
});

Deno.test("pixel art is enlarged by a whole number, unless a fit is named", async () => {
  const input = pgm(48, 48, Array.from({ length: 48 * 48 }, (_, at) => 255 * (at % 2)));
  const middleRow = async (...flags) =>
    String((await glassAfter(["image", "-", ...flags], { input })).glass).split("\n")[32];

  assertEquals(await middleRow(), ".".repeat(40) + ".#".repeat(24) + ".".repeat(40));
  assertMatch(await middleRow("--fit", "contain"), /##/);
});

Deno.test("image says that it shows only the first frame of several", async () => {
  assertMatch(
    (await glassAfter(["image", "-"], { input: MOVING_BARS.APNG })).stderr,
    /first of its 3 frames; "oled play"/,
  );
});

Deno.test("raw video gets an ffmpeg line, though its pipe stays open", async () => {
  const child = start(Deno.execPath(), ["run", "--quiet", "--allow-all", MAIN, "play"]);
  const writer = child.stdin.getWriter();
  const written = writer.write(new Uint8Array(2048).fill(255)).catch(() => {});
  const { code, stderr } = await finish(child);
  await written;
  await writer.close().catch(() => {});

  assertEquals(code, 1);
  assertMatch(stderr, /ffmpeg -re -i FILE .* -f image2pipe -c:v pgm - \| oled play/);
});
