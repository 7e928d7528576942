import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap, icons, loadFont } from "../../../mod.ts";
import { assert, assertEquals, assertMatch } from "../../helpers/assert.ts";
import { glassAfter, oled, scratch } from "../../helpers/tool.ts";

const litRows = (picture) => String(picture).split("\n").filter((row) => row.includes("#")).length;

const glassOf = async (args) => (await glassAfter(args)).glass;

Deno.test("--largest fills the panel, in the font that is named", async () => {
  assert(litRows(await glassOf(["text", "42", "--largest"])) >= 58);

  const expected = new Bitmap(128, 64);
  expected.text("42", 0, -10, { font: await loadFont("5x8"), scale: 10 });
  assertPicture(await glassOf(["text", "42", "--largest", "--font", "5x8"]), expected);
});

Deno.test("--icons draws the names that it knows, and leaves other colons alone", async () => {
  const expected = new Bitmap(128, 64);
  expected.text(`${icons.wifi} 12:30:00 :nope:`);
  assertPicture(await glassOf(["text", "--icons", ":wifi: 12:30:00 :nope:"]), expected);
});

Deno.test("a character that no font has is named once", async () => {
  using folder = scratch();
  const { code, stderr } = await oled(["text", "a\u{e1000}b\u{e1000}", "--out", `${folder.path}/a.png`]);
  assertEquals(code, 0);
  assertMatch(stderr, /^oled: No font has .*U\+E1000.*fonts-unifont.*\n$/);
});

Deno.test("a size that cannot apply is not ignored", async () => {
  using folder = scratch();
  const cases = [
    [["--size", "20"], 2, /--font FILE/],
    [["--size", "600"], 2, /512/],
    [["--size", "20", "--largest"], 2, /leave out/],
    [["--size", "20", "--font", "5x8"], 0, /--magnify/],
  ];
  for (const [flags, expected, message] of cases) {
    const { code, stderr } = await oled(["text", "a", ...flags, "--out", `${folder.path}/a.png`]);
    assertEquals(code, expected);
    assertMatch(stderr, message);
  }
});

Deno.test("the console prints its size for programs that draw on it", async () => {
  assertEquals((await oled(["console", "--print-size", "--font", "4x6"])).stdout, "COLUMNS=32 LINES=10\n");
});

Deno.test("--largest draws solid dots, whatever size suits the text", async () => {
  for (const text of ["1.", "1.2.3.", "10.0.0.", "192.168.1.", "192.168.100.", "192.168.100.200."]) {
    const rows = String(await glassOf(["text", text, "--largest", "--no-wrap"])).split("\n");
    const right = Math.max(...rows.map((row) => row.lastIndexOf("#")));
    const column = (x) => rows.map((row) => row[x]).join("");

    // The last dot's columns are all alike.
    let x = right;
    while (column(x) === column(right)) x--;
    assert(!column(x).includes("#"), text);
  }
});
