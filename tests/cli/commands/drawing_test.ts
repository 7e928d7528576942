import { concat } from "../../../support/bytes.ts";
import { assertPicture } from "../../../mock/mod.ts";
import * as encoders from "../../../preview/encoders.ts";
import { asText } from "../../../preview/terminal.ts";
import { Bitmap, loadImage, qrCode } from "../../../mod.ts";
import { asSaved, BDF, HOOK } from "../../graphics/samples.ts";
import { assert, assertEquals, assertMatch } from "../../helpers/assert.ts";
import { FIVE, scribble, textPicture, turned } from "../../helpers/bench.ts";
import { deno, glassAfter, MAIN, oled, pictureIn, run, scratch } from "../../helpers/tool.ts";

const PANEL = "ssd1306-128x64";
const [FIRST, SECOND] = [1, 2].map((seed) => scribble(new Bitmap(128, 64), seed));

Deno.test("demo shows all five panels and ends, with no permission at all", async () => {
  const { code, stdout } = await deno(["run", MAIN, "demo"]);
  assertEquals([code, stdout.match(/^[\w-]+(?=:)/gm), stdout.match(/┌/g).length], [0, FIVE, 5]);
});

Deno.test("text takes words, even a negative number, and --out saves each format at any scale", async () => {
  using folder = scratch();
  const expected = new Bitmap(256, 128);
  expected.text("-5 °C", 0, 0, { scale: 2 });

  for (const format of ["png", "gif", "pbm"]) {
    await oled(["text", "-5", "°C", "--scale", "2", "--out", `${folder.path}/a.${format}`]);
    assertPicture(await pictureIn(`${folder.path}/a.${format}`), expected);
  }
});

Deno.test("text reads standard input however it was saved, and says when it had to guess", async () => {
  for (const input of asSaved("é°\nñ\n").slice(1, 5)) {
    const { glass, stderr } = await glassAfter(["text"], { input });
    assertPicture(glass, textPicture(PANEL, "é°\nñ"));
    assertEquals(stderr, "");
  }

  const { glass, stderr } = await glassAfter(["text"], { input: Uint8Array.of(0x37, 0xb0) });
  assertPicture(glass, textPicture(PANEL, "7°"));
  assertMatch(stderr, /ambiguous.*Windows-1252/);
  assertMatch((await glassAfter(["console"], { input: Uint8Array.of(0x37, 0xb0, 0x0a) })).stderr, /ambiguous/);
});

Deno.test("clear darkens the glass, also where it is inverted", async () => {
  for (const flags of [[], ["--invert"]]) assertPicture((await glassAfter(["clear", ...flags])).glass, "");
});

Deno.test("--font reads a file", async () => {
  using folder = scratch();
  await Deno.writeTextFile(`${folder.path}/font`, BDF);
  assertPicture((await glassAfter(["text", "я", "--font", `${folder.path}/font`])).glass, HOOK);
});

Deno.test("image goes by content, not by name, and qr centres its code", async () => {
  using folder = scratch();
  await Deno.writeFile(`${folder.path}/really-a-png.jpg`, await encoders.png(FIRST, 1));
  assertPicture((await glassAfter(["image", `${folder.path}/really-a-png.jpg`])).glass, FIRST);

  const expected = new Bitmap(128, 64);
  const code = await qrCode("hello", expected);
  expected.blit(code, 64 - code.width / 2, 32 - code.height / 2);
  assertPicture((await glassAfter(["qr", "hello"])).glass, expected);
});

Deno.test("console wraps and scrolls in every rotation", async () => {
  for (const rotation of [0, 90, 180, 270]) {
    const canvas = rotation % 180 ? new Bitmap(16, 96) : new Bitmap(96, 16);
    canvas.text(rotation % 180 ? "8\n9\n10\n11\n12\n13\n14\nen\nd" : "end", 0, 0);

    const input = `${Array.from({ length: 15 }, (_, line) => line).join("\n")}\n\x1b[1mend\n`;
    assertPicture(
      (await glassAfter(["console", "--panel", "topwin-96x16", "--rotation", `${rotation}`], { input })).glass,
      turned(canvas, rotation),
    );
  }
});

Deno.test("play shows every frame of a GIF, and the frames of a stream", async () => {
  using folder = scratch();
  await Deno.writeFile(
    `${folder.path}/in.gif`,
    await encoders.gif([FIRST, SECOND].map((bitmap) => ({ bitmap, ms: 20 })), 1),
  );

  await oled(["play", `${folder.path}/in.gif`, "--loops", "2", "--out", `${folder.path}/out.gif`]);
  const recorded = await loadImage(`${folder.path}/out.gif`);

  assertEquals(
    Array.from(recorded.frames(recorded), ({ bitmap }) => String(bitmap)),
    [FIRST, SECOND, FIRST, SECOND].map(String),
  );

  assertPicture(
    (await glassAfter(["play"], { input: concat([FIRST, SECOND].map((frame) => encoders.pbm(frame, 1))) })).glass,
    SECOND,
  );
});

Deno.test("bad input gets one line with its name, and the panel is not touched", async () => {
  using folder = scratch();
  const path = `${folder.path}/bad\x1b[31m.png`;
  const cases = [[["image", path], "", /empty/], [["play", path], "hello", /not a PNG/], [
    ["text", "x", "--font", path],
    "hello",
    /not a TTF/,
  ], [["decode", path], "hello", /not a RecordingHal/]];

  for (const [args, content, cause] of cases) {
    await Deno.writeTextFile(path, content);
    const { code, stderr, glass } = await glassAfter(args);
    assertEquals([code, glass], [1, undefined]);
    assertMatch(stderr, /^oled: .*bad\\x1b\[31m\.png: .*\n$/);
    assertMatch(stderr, cause);
  }

  assertMatch(
    (await glassAfter(["play"], { input: "P5 8 8 255\nabc" })).stderr,
    /^oled: Standard input: .*ends too soon/,
  );
});

Deno.test("standard input that cannot be read gets one line", async () => {
  for (const command of ["console", "text", "qr", "play", "image -", "decode -"]) {
    const { code, stderr } = await run("sh", ["-c", `"$0" run -A "$1" ${command} </`, Deno.execPath(), MAIN]);
    assertMatch(stderr, /^oled: Standard input: it cannot be read \(Is a directory\); .*\n$/);
    assertEquals(code, 1);
  }
});

Deno.test("/dev/stdin needs no permission, and another device names the one that it needs", async () => {
  const input = await encoders.png(FIRST, 1);
  for (const command of ["image", "play"]) {
    assertEquals((await deno(["run", MAIN, command, "/dev/stdin"], { input })).stdout, `${asText(FIRST)}\n`);
  }
  assertMatch((await deno(["run", "--allow-read", MAIN, "image", "/proc/version"])).stderr, /only with --allow-all/);
});

Deno.test("test names a defect for each pattern, and ends on the border", async () => {
  const { stdout, glass } = await glassAfter(["test", "--panel", "ssd1306-64x32"]);
  assertEquals(stdout.match(/^[\w-]+: look for \w+/gm).length, 10);

  assert(
    [[0, 0], [63, 0], [0, 31], [63, 31]].every(([x, y]) => glass.getPixel(x, y)) && !glass.equals(turned(glass, 180)),
  );
  assertEquals(String((await glassAfter(["test", "checker"])).glass).slice(0, 4), "#.#.");
});
