import { assertPicture } from "../../mock/mod.ts";
import { Bitmap } from "../../mod.ts";
import { assertEquals, assertThrows } from "../helpers/assert.ts";

const art = (rows) => Bitmap.from(rows.replaceAll(" ", "\n"));

function drawn(draw) {
  const bitmap = new Bitmap(24, 24);
  draw(bitmap);
  return bitmap;
}

Deno.test("a bitmap turns by quarters and flips", () => {
  const flag = art("### #..");
  const turns = [[0, "### #.."], [90, "## .# .#"], [180, "..# ###"], [270, "#. #. ##"], [-90, "#. #. ##"], [
    450,
    "## .# .#",
  ]];
  for (const [degrees, rows] of turns) assertEquals(String(flag.rotated(degrees)), String(art(rows)));

  assertEquals([String(flag.flipped("x")), String(flag.flipped("y"))], ["###\n..#", "#..\n###"]);
  assertThrows(() => flag.rotated(45), RangeError, "multiple of 90");
  assertThrows(() => flag.flipped("z"), RangeError, "axis");
});

Deno.test("a wide line covers the same from either end", () => {
  const cases = [[[2, 5, 9, 5], 3, [2, 4, 8, 3]], [[2, 5, 9, 5], 2, [2, 5, 8, 2]], [[5, 2, 5, 9], 2, [5, 2, 2, 8]]];
  for (const [[x0, y0, x1, y1], lineWidth, box] of cases) {
    const expected = drawn((bitmap) => bitmap.rect(...box, { fill: true }));
    assertPicture(drawn((bitmap) => bitmap.line(x0, y0, x1, y1, { lineWidth })), expected);
    assertPicture(drawn((bitmap) => bitmap.line(x1, y1, x0, y0, { lineWidth })), expected);
  }
  assertThrows(() => drawn((bitmap) => bitmap.line(0, 0, 1, 1, { lineWidth: 0 })), RangeError, "lineWidth");
});

Deno.test("a wide outline grows inwards, and inks each pixel once", () => {
  assertPicture(
    drawn((bitmap) => bitmap.rect(0, 0, 7, 6, { lineWidth: 2 })),
    String(art("####### ####### ##...## ##...## ####### #######")),
  );
  assertPicture(
    drawn((bitmap) => bitmap.circle(11, 11, 6, { lineWidth: 7 })),
    drawn((bitmap) => bitmap.circle(11, 11, 6, { fill: true })),
  );

  const shapes = [
    (bitmap, options) => bitmap.ellipse(11, 11, 10, 7, options),
    (bitmap, options) => bitmap.arc(11, 11, 9, { from: 0, to: 200, ...options }),
    (bitmap, options) => bitmap.polygon([[3, 3], [20, 6], [8, 20]], options),
  ];
  for (const shape of shapes) {
    const inverted = drawn((bitmap) => shape(bitmap, { lineWidth: 3, ink: "invert" }));
    assertPicture(inverted, drawn((bitmap) => shape(bitmap, { lineWidth: 3 })));
  }
});
