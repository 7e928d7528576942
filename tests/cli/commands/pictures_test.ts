import { GifReader } from "omggif";
import { Bitmap } from "../../../mod.ts";
import { concat } from "../../../support/bytes.ts";
import { MOVING_BARS } from "../../graphics/images/bars.ts";
import { jpegOf, pgm, utf8 } from "../../graphics/samples.ts";
import { assertEquals, assertMatch } from "../../helpers/assert.ts";
import { scribble } from "../../helpers/bench.ts";
import { glassAfter, oled, scratch } from "../../helpers/tool.ts";

Deno.test("a picture that comes out blank names the flag to try", async () => {
  const cases = [[0, [], /all dark.* --negative/], [255, [], /all lit/], [255, ["--negative"], /all dark.*leave out/]];
  for (const [level, flags, message] of cases) {
    const { code, stderr } = await glassAfter(["image", "-", ...flags], { input: pgm(1, 1, [level]) });
    assertEquals(code, 0);
    assertMatch(stderr, message);
  }
});

Deno.test("play shows every frame of an APNG and of a JPEG stream, piped or named", async () => {
  using folder = scratch();
  const film = concat([1, 2, 3].map((seed) => jpegOf(scribble(new Bitmap(16, 8), seed))));

  for (const input of [MOVING_BARS.APNG, film]) {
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
