import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap, loadImage } from "../../../mod.ts";
import { assert, assertEquals } from "../../helpers/assert.ts";
import { glassAfter, oled, scratch } from "../../helpers/tool.ts";

/** 156 pixels, so that a round with its gap is 180. */
const LONG = "abcdefghijklmnopqrstuvwxyz";

async function gifOf(args) {
  using folder = scratch();
  assertEquals((await oled([...args, "--out", `${folder.path}/a.gif`])).stderr, "");
  const image = await loadImage(`${folder.path}/a.gif`);
  const frames = [...image.frames(image)];
  return { frames, ms: frames.reduce((sum, { ms }) => sum + ms, 0) };
}

Deno.test("a marquee moves only the lines that are too long", async () => {
  const { frames } = await gifOf(["text", `Title\n${LONG}\n${LONG}!`, "--marquee", "--align", "right"]);
  for (const offset of [0, 7, 100]) {
    const expected = new Bitmap(128, 64);
    expected.text("Title", 98, 17);
    expected.marquee(LONG, 0, 27, { offset });
    expected.marquee(`${LONG}!`, 0, 37, { offset });
    assertPicture(frames[offset].bitmap, expected);
  }
});

Deno.test("--speed sets the speed of --marquee, in pixels a second, and saving it does not take that time", async () => {
  for (const [speed, count] of [[0.05, 180], [30, 180], [100, 90]]) {
    const { frames, ms } = await gifOf(["text", LONG, "--marquee", "--speed", String(speed)]);
    assertEquals([frames.length, ms], [count, 1000 * 180 / speed]);
  }
});

Deno.test("a marquee's lines that find no room follow on in the last, and --largest keeps each line", async () => {
  const expected = new Bitmap(96, 16);
  expected.text("a b c", 0, 3);
  assertPicture((await glassAfter(["text", "a\nb\nc", "--marquee", "--panel", "topwin-96x16"])).glass, expected);

  const { glass } = await glassAfter(["text", `E\n${LONG}`, "--marquee", "--largest"]);
  const rows = String(glass).split("\n");
  assert(
    rows.slice(0, 24).every((row) => !row.includes("#", 32)) && rows.slice(32).some((row) => row.includes("#", 100)),
  );
});

Deno.test("test and play save their whole time in a GIF without waiting for it", async () => {
  assertEquals((await gifOf(["test", "on", "checker", "--seconds", "600"])).ms, 1_200_000);

  using folder = scratch();
  await oled(["test", "on", "checker", "--seconds", "600", "--out", `${folder.path}/slow.gif`]);
  assertEquals((await gifOf(["play", `${folder.path}/slow.gif`, "--loops", "2"])).ms, 2_400_000);
});
