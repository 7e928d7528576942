import { missingFrom } from "../samples.ts";
import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap, defaultFont, icons, loadFont, measureText } from "../../../mod.ts";
import { assert, assertEquals, assertThrows } from "../../helpers/assert.ts";

Deno.test("an icon draws in one call, and the same in a line of text", () => {
  const alone = new Bitmap(30, 10);
  alone.icon("wifi", 6, 0);
  alone.text("a");
  alone.text("b", 15);

  const inText = new Bitmap(30, 10);
  inText.text(`a${icons.wifi}b`);
  assertPicture(inText, alone);
  assertThrows(() => alone.icon("batt"), RangeError, "try battery");
});

Deno.test("every icon has a picture, and keeps within the line of a font of 8 rows or more", async () => {
  for (const name of Object.keys(icons)) {
    const bitmap = new Bitmap(8, 8);
    bitmap.icon(name);
    assert(bitmap.bytes.some(Boolean), name);
  }

  for (const [name, width, height] of [["5x8", 9, 8], ["6x10", 9, 10], ["16x32", 27, 32]]) {
    assertEquals(measureText(icons.battery, { font: await loadFont(name) }), { width, height });
  }
});

Deno.test("the default font has the common status symbols", () => {
  assertEquals(missingFrom(defaultFont, "▶⏸⏹⏺⏭⏮✓✗☀☁☂❄♪⚠⚡★❤⏻"), []);
});

Deno.test("new icons leave the characters of the released ones as they were", () => {
  assertEquals([icons["account-login"], icons.wifi, icons["zoom-out"]].map((icon) => icon.codePointAt(0) - 0x10f000), [
    0,
    219,
    224,
  ]);
  for (const name of ["thermometer", "cpu", "memory", "disk", "fan", "ethernet"]) {
    assert(icons[name] > icons["zoom-out"]);
  }
});
