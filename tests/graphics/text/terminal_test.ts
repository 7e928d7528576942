import xterm from "@xterm/headless";
import fc from "fast-check";
import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap, loadFont, TextConsole } from "../../../mod.ts";
import { assertEquals } from "../../helpers/assert.ts";
import { SEEDED } from "../../helpers/bench.ts";

const COLUMNS = 12;
const ROWS = 5;
const blank = () => new Bitmap(6 * COLUMNS, 10 * ROWS);

function printed(...writes) {
  const bitmap = blank();
  const terminal = new TextConsole(bitmap);
  for (const each of writes) terminal.write(each);
  return bitmap;
}

function text(string) {
  const bitmap = blank();
  bitmap.text(string);
  return bitmap;
}

async function printedByXterm(input) {
  const terminal = new xterm.Terminal({
    cols: COLUMNS,
    rows: ROWS,
    convertEol: true,
    allowProposedApi: true,
    scrollback: 0,
  });
  await new Promise((resolve) => terminal.write(input, resolve));
  const bitmap = blank();

  for (let row = 0; row < ROWS; row++) {
    for (let column = 0; column < COLUMNS; column++) {
      const cell = terminal.buffer.active.getLine(row).getCell(column);
      bitmap.text(cell.getChars(), 6 * column, 10 * row);
      if (cell.isInverse()) bitmap.rect(6 * column, 10 * row, 6, 10, { fill: true, ink: "invert" });
    }
  }
  terminal.dispose();
  return bitmap;
}

const count = fc.constantFrom("", 0, 1, 2, 3, 4, 5, 11, 12, 99);
const STEP = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.string({ unit: fc.constantFrom(..."abcXYZ é─"), minLength: 1, maxLength: 14, size: "max" }),
  },
  fc.constantFrom(..."\r\n\n\b\t"),
  fc.constantFrom(..."78DEM").map((letter) => `\x1b${letter}`),
  fc.constantFrom("7m", "27m", "m", "0;7m", "38;5;7m", "1;31m", "s", "u", "4h", "4l", "?7l", "?7h", "?25l", "?1c")
    .map((rest) => `\x1b[${rest}`),
  {
    weight: 3,
    arbitrary: fc.tuple(count, fc.constantFrom(..."ABCDEFG`adeJK@PXLMST")).map(([n, to]) => `\x1b[${n}${to}`),
  },
  fc.tuple(count, count, fc.constantFrom(..."HHfr")).map(([a, b, final]) => `\x1b[${a};${b}${final}`),
);

Deno.test("the console shows what xterm.js shows", async () => {
  const property = fc.asyncProperty(fc.array(STEP, { maxLength: 40, size: "max" }), async (steps) => {
    // Placing the cursor gives a terminal's tab stops at the start, and shows a scroll that was put off at the end.
    const input = `\x1b[H${steps.join("")}\x1b[H`;
    assertPicture(printed(input), await printedByXterm(input));
  });
  await fc.assert(property, { ...SEEDED, numRuns: 400 });
});

Deno.test("progress lines, clocks and menus end as they should", () => {
  const cases = [
    ["copying 100%\r\x1b[Kdone\n", "done"],
    ["21 C\n\x1b[H\x1b[2J22 C\n", "22 C"],
    ["21 C\n\f22 C", "22 C"],
    ["10:00:01\nup\x1b[1;8H2", "10:00:02\nup"],
    ["old\x1b[7m\x1bc\x1b]Rnew\x1b]P0ffffff!", "new!"],
    ["\x1b)0\x0elqk\x0flqk\x1b(0x\x1b(Bx", "┌─┐lqk│x"],
    ["1\n2\n3\n4\n5\n\x1b[m\x1b[K", "1\n2\n3\n4\n5"],
    ["a\x1b[999999999999@\x1b[999999999999Cb", `a${" ".repeat(10)}b`],
  ];
  for (const [input, same] of cases) assertPicture(printed(...input), text(same));
});

Deno.test("a console tells its size, and clears", async () => {
  const bitmap = new Bitmap(128, 64);
  const terminal = new TextConsole(bitmap, { font: await loadFont("5x8") });
  assertEquals([terminal.columns, terminal.rows], [25, 8]);

  terminal.write("one\ntwo");
  terminal.clear();
  assertPicture(bitmap, new Bitmap(128, 64));
});
