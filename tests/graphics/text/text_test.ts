import { marqueeLine } from "../../../graphics/text/draw.ts";
import fc from "fast-check";
import { missingFrom } from "../samples.ts";
import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap, defaultFont, fontNames, largestFont, loadFont, measureText, TextConsole } from "../../../mod.ts";
import { assert, assertEquals } from "../../helpers/assert.ts";
import { SEEDED } from "../../helpers/bench.ts";

function text(string, options = {}, [x, y] = [0, 0]) {
  const bitmap = new Bitmap(48, 30);
  bitmap.text(string, x, y, options);
  return bitmap;
}

Deno.test("the default font draws an F, and covers Latin, Greek, Cyrillic, units, arrows and boxes", () => {
  assertPicture(text("F"), ". ##### # # #### # # #".replaceAll(" ", "\n"));
  assertEquals(missingFrom(defaultFont, "àéîõüßçñŁőřşğ ΑΩαωάς АЯаяЁїє °µ±€… ←↑→↓ ─│┌┼╔█"), []);
});

Deno.test("every built-in font has its size and all of ASCII", async () => {
  for (const name of fontNames) {
    const font = await loadFont(name);
    const { width, height } = measureText("g", { font });
    assertEquals([`${width}x${height}`, missingFrom(font, String.fromCharCode(...Array(127).keys()))], [name, []]);
  }
});

Deno.test("composed and decomposed accents draw the same", () => {
  assertPicture(text("éÅйά".normalize("NFD")), text("éÅйά"));
});

Deno.test("a character that no font has is a box, and one with no picture takes no room", () => {
  for (const missing of ["🦄", "\x07", "\ud800"]) {
    assertPicture(text(missing), ". ##### #...# #...# #...# #...# #...# #####".replaceAll(" ", "\n"));
  }
  assertPicture(text("\ufeffa\u200db\ufe0f"), text("ab"));
});

Deno.test("text wraps between words, breaks a long one, and ends in an ellipsis when cut", () => {
  const cases = [
    ["one two  three", { width: 48 }, "one two\nthree"],
    ["well-known", { width: 48 }, "well-\nknown"],
    ["abcdefghijk", { width: 48 }, "abcdefgh\nijk"],
    ["a 10\u00a0km", { width: 36 }, "a\n10 km"],
    ["abcdefghijk", { width: 48, wrap: false }, "abcdefgh"],
    ["abcdefghijk", { width: 48, wrap: false, ellipsis: true }, "abcdefg…"],
    ["a\r\nb\r\nc", { height: 25, ellipsis: true }, "a\nb…"],
    ["a\tb", {}, "a   b"],
  ];
  for (const [string, options, same] of cases) assertPicture(text(string, options), text(same));
});

Deno.test("text aligns in a box or about a point, and scales by whole numbers", () => {
  assertPicture(
    text("ab", { width: 48, height: 30, align: "center", verticalAlign: "middle" }),
    text("ab", {}, [18, 10]),
  );
  assertPicture(text("ab", { align: "right", verticalAlign: "bottom" }, [48, 30]), text("ab", {}, [36, 20]));
  assertEquals(measureText("abc\nd", { scale: 2 }), { width: 36, height: 40 });
});

Deno.test("largestFont picks the largest that fits and has the characters", async () => {
  for (
    const [string, width, height, expected] of [["12:34", 128, 64, 32], ["12:34", 72, 40, 24], ["Ωж", 128, 64, 20], [
      "a long line of text",
      8,
      8,
      6,
    ]]
  ) {
    const { ascent, descent } = await largestFont(string, { width, height });
    assertEquals(ascent + descent, expected, string);
  }
});

Deno.test("a marquee goes round inside its window, and short text stands still", () => {
  const moved = (string, offset) => {
    const bitmap = new Bitmap(48, 30);
    bitmap.marquee(string, 6, 0, { width: 24, gap: 6, offset });
    return bitmap;
  };
  assertPicture(moved("abcde", 24), text(" e ab"));
  assertPicture(moved("abcde", -12), text(" e ab"));
  assertPicture(moved("abc", 24), text(" abc"));
});

function printed(...writes) {
  const bitmap = new Bitmap(48, 30);
  const terminal = new TextConsole(bitmap);
  for (const each of writes) terminal.write(each);
  return bitmap;
}

Deno.test("the console obeys control characters, wraps, scrolls, and drops escape sequences", () => {
  const cases = [
    ["abc\rX", "Xbc"],
    ["ab\b\b\bc", "cb"],
    ["a\tb", "a   b"],
    ["12345678\nnext", "12345678\nnext"],
    ["123456789", "12345678\n9"],
    ["1\r\n2\r\n\r\n4\r\n", "2\n\n4"],
    ["\x1b[1;31ma\x1b[0m\x1b]0;title\x07b\x1b]8;;u\x1b\\c\x1b(Bd\x1b7\x00", "abcd"],
    ["\x1b]never ends\nok", "\nok"],
  ];
  for (const [input, same] of cases) assertPicture(printed(input), text(same));
});

Deno.test("the console shows the same however its input is split", () => {
  const line = "e\u0301Ж€\x1b[32m°\r\n→ok";
  const utf16 = new Uint8Array(Uint16Array.from(`\ufeff${line}`, (letter) => letter.charCodeAt(0)).buffer);
  for (const bytes of [new TextEncoder().encode(`\ufeff${line}`), utf16]) {
    assertPicture(printed(...Array.from(bytes, (byte) => Uint8Array.of(byte))), text("éЖ€°\n→ok"));
  }
});

Deno.test("UTF-16 is known without its mark, and a stray zero does not pass for it", () => {
  assertPicture(printed(Uint8Array.of(0x16, 0x04, 0x4f, 0x04)), text("Жя"));
  assertPicture(printed(new TextEncoder().encode("ab\0cd")), text("abcd"));
});

Deno.test("any bytes leave the console able to show the next line", () => {
  const property = fc.property(fc.uint8Array({ maxLength: 200, size: "max" }), (bytes) => {
    assert(printed(" ", bytes, "\n1\n2\n3").equals(text("1\n2\n3")));
  });
  fc.assert(property, SEEDED);
});

Deno.test("a text that was drawn before is laid out afresh for other options, and after many others", () => {
  const sizeOf = (options) => Object.values(measureText("ab cd", options));
  for (let round = 0; round < 3; round++) {
    const styles = [{}, { width: 12 }, { width: 12, height: 10 }, { width: 12, wrap: false }, { width: 24, scale: 2 }];
    assertEquals(styles.map(sizeOf), [[30, 10], [12, 20], [12, 10], [12, 10], [24, 40]]);
    for (let other = 0; other < 50; other++) measureText(`${round} ${other}`);
  }
});

Deno.test("a marquee's line is kept while other texts keep changing", () => {
  const first = marqueeLine("A long title");
  for (let figure = 0; figure < 200; figure++) measureText(String(figure));
  assertEquals(marqueeLine("A long title") === first, true);
});

Deno.test("white space at the end of a text is not marked as cut off", () => {
  const box = { width: 30, height: 10, ellipsis: true };
  for (const ending of ["\n", "\n\n\n", "\r\n \r\n\t", " ".repeat(30)]) {
    for (const wrap of [true, false]) assertPicture(text(`Hi${ending}`, { ...box, wrap }), text("Hi"));
  }
  assertPicture(text("Hi\n\nthere", box), text("Hi…"));
});
