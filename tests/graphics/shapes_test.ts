import fc from "fast-check";
import decodeQr from "qr/decode.js";
import { assertPicture } from "../../mock/mod.ts";
import { Bitmap, qrCode } from "../../mod.ts";
import { assert, assertEquals, assertRejects, assertThrows } from "../helpers/assert.ts";
import { scribble, SEEDED } from "../helpers/bench.ts";

function drawn(draw, width = 12, height = 12) {
  const bitmap = new Bitmap(width, height);
  draw(bitmap);
  return bitmap;
}

Deno.test("each shape looks as it should", () => {
  const cases = [
    [(b) => b.line(4, 2, 0, 0), "#.... .##.. ...##"],
    [(b) => b.rect(0.4, 0.6, 3, 3), ". ### #.# ###"],
    [(b) => b.rect(0, 0, 7, 5, { radius: 2 }), ".#####. #.....# #.....# #.....# .#####."],
    [(b) => b.circle(3, 3, 3), "..###.. .#...#. #.....# #.....# #.....# .#...#. ..###.."],
    [(b) => b.ellipse(3, 1, 3, 1, { fill: true }), ".#####. ####### .#####."],
    [(b) => b.arc(3, 3, 3, { from: -90, to: 0 }), "...##.. .....#. ......# ......#"],
    [(b) => b.arc(0, 0, 2, { from: 0, to: 90, fill: true }), "### ### ##."],
    [(b) => b.polygon([[0, 0], [4, 0], [0, 4]]), "##### #..# #.# ## #"],
    [(b) => b.polygon([[0, 0], [4, 0], [0, 4]], { fill: true }), "##### #### ### ## #"],
    [(b) => b.progressBar(0.5, { x: 0, y: 0, width: 8, height: 5 }), "######## #......# #.##...# #......# ########"],
    [(b) => b.sparkline([0, 3, 3, 1], { x: 0, y: 0, width: 4, height: 4 }), ".##. .#.# .#.# #..."],
    [(b) => b.sparkline([0, 0, 9, 0, 0, 0], { x: 0, y: 0, width: 2, height: 2 }), ".# ##"],
    [(b) => b.sparkline([1, 1, null, 3, null, 2], { x: 0, y: 0, width: 6, height: 3 }), "...#.. .....# ##...."],
    [(b) => b.sparkline([2, null, 1], { x: 0, y: 0, width: 5, height: 2, fill: true }), "#.... #...#"],
    [(b) => b.sparkline([null, 1, null], { x: 0, y: 0, width: 4, height: 1 }), "..#."],
    [(b) => b.sparkline([null, null], { x: 0, y: 0, width: 2, height: 1 }), ".."],
  ];
  for (const [draw, art] of cases) assertPicture(drawn(draw), art.replaceAll(" ", "\n"));
});

const at = fc.integer({ min: -8, max: 28 });
const SHAPE = fc.tuple(fc.nat(7), at, at, at, at, fc.boolean()).map(([which, p, q, r, s, fill]) => (b, ink, by = 0) => {
  const [x, y, options] = [p + by, q + by, { fill, ink }];
  [
    () => b.line(x, y, r + by, s + by, options),
    () => b.rect(x, y, r, s, options),
    () => b.rect(x, y, r, s, { ...options, radius: 3 }),
    () => b.ellipse(x, y, r, s, options),
    () => b.arc(x, y, r, { ...options, from: 20 * s, to: 31 * p }),
    () => b.polygon([[x, y], [r + by, s + by], [y, r + by], [s + by, x]], options),
    () => b.text("Ñq\u0307\u0300", x, y, { ink, scale: fill ? 2 : 1 }),
    () => b.blit(scribble(new Bitmap(9, 11)), x, y, { ink, transparent: true }),
  ][which]();
});

Deno.test("every ink touches the same pixels, and clipping changes none of those that remain", () => {
  const property = fc.property(SHAPE, at, at, (draw, x, y) => {
    const lit = drawn((b) => draw(b, "lit"), 20, 21);
    const box = { x, y, width: 9, height: 10 };
    assertPicture(drawn((b) => draw(b, "invert"), 20, 21), lit);

    assertPicture(
      drawn(
        (b) => {
          b.blit(lit);
          return draw(b, "dark");
        },
        20,
        21,
      ),
      "",
    );

    assertPicture(drawn((b) => b.blit(drawn((large) => draw(large, "lit", 40), 120, 120), -40, -40), 20, 21), lit);
    const clipped = drawn((b) => b.clip(box, () => draw(b, "lit")), 20, 21);

    assertPicture(
      clipped,
      drawn((b) => b.blit(lit, 0, 0, { mask: drawn((m) => m.rect(x, y, 9, 10, { fill: true }), 20, 21) }), 20, 21),
    );
  });
  fc.assert(property, { ...SEEDED, numRuns: 400 });
});

Deno.test("huge coordinates are clipped, not walked", () => {
  const far = 1e15;
  const full = "###\n###\n###";
  const cases = [
    [(b) => b.line(-far, 1, far, 1), "...\n###"],
    [(b) => b.line(0, 0, far, far), "#\n.#\n..#"],
    [(b) => b.rect(-far, -far, 2 * far, 2 * far, { fill: true, radius: far / 2 }), full],
    [(b) => b.circle(0, 0, far), ""],
    [(b) => b.arc(-5, -5, far, { from: 0, to: 90, fill: true }), full],
    [(b) => b.polygon([[-far, -far], [far, -far], [0, far]], { fill: true }), full],
    [(b) => b.text("█", -far, -far, { scale: far }), full],
    [(b) => b.sparkline([1, 1], { x: -far, y: 0, width: 2 * far, height: 1 }), "###"],
    [(b) => {
      b.setPixel(2 ** 32, 2 ** 32);
      b.blit(Bitmap.from("#"), 2 ** 32, 2 ** 32);
      return b.scroll(far, far);
    }, ""],
  ];
  for (const [draw, art] of cases) assertPicture(drawn(draw, 3, 3), art);
});

Deno.test("NaN is an error everywhere", () => {
  const b = new Bitmap(8, 8);
  const box = { x: 0, y: 0, width: 8, height: 8 };
  const calls = [
    () => new Bitmap(NaN, 1),
    () => b.setPixel(NaN, 0),
    () => b.getPixel(0, NaN),
    () => b.line(0, 0, NaN, 0),
    () => b.rect(0, 0, 1, Infinity),
    () => b.circle(0, 0, NaN),
    () => b.arc(0, 0, 1, { from: NaN, to: 0 }),
    () => b.polygon([[0, NaN]]),
    () => b.text("x", NaN, 0),
    () => b.scroll(NaN, 0),
    () => b.progressBar(NaN, box),
    () => b.sparkline([1, NaN], box),
  ];
  for (const call of calls) assertThrows(call, RangeError);
});

Deno.test("blit copies dark pixels too unless transparent, and scroll keeps inside a clip", () => {
  const over = (options) =>
    drawn((b) => {
      b.line(0, 0, 2, 0);
      return b.blit(Bitmap.from("#.#"), 1, 0, options);
    });
  assertPicture(over({}), "##.#");
  assertPicture(over({ transparent: true }), "####");

  const bitmap = Bitmap.from("##.##");
  bitmap.clip({ x: 1, y: 0, width: 3, height: 1 }, () => bitmap.scroll(1, 0));
  assertPicture(bitmap, "#.#.#");
});

Deno.test("another library reads a QR code back, and one that cannot fit says so", async () => {
  for (
    const [text, side] of [["https://example.com/Ünï", 64], ["12345", 32], ["WIFI:S:home;T:WPA;P:a long secret;;", 40]]
  ) {
    const code = await qrCode(text, { width: 128, height: side });
    const width = 4 * (side + 8);
    assert(code.height <= side);

    const data = new Uint8Array(3 * width * width).map((_, at) =>
      255 * Number(code.getPixel((Math.floor(at / 3) % width >> 2) - 4, (Math.floor(at / 3 / width) >> 2) - 4))
    );
    assertEquals(decodeQr({ width, height: width, data }), text);
  }

  // These 17 bytes fill the smallest code, and leave no room to mark it as UTF-8.
  assertEquals((await qrCode(`é${"x".repeat(15)}`, { width: 23, height: 23 })).width, 23);
  await assertRejects(() => qrCode("é".repeat(2000), { width: 200, height: 200 }), RangeError, "shorten");
  await assertRejects(() => qrCode("x", { width: 96, height: 16 }), RangeError, "needs 23x23 pixels");
  await assertRejects(() => qrCode("x".repeat(9000), { width: 96, height: 96 }), RangeError, "shorten");
});
