import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap, icons, loadFont } from "../../../mod.ts";
import { BDF } from "../../graphics/samples.ts";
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

Deno.test("blank lines at the end of the input change nothing", async () => {
  for (const flags of [["--vertical-align", "bottom"], ["--largest"]]) {
    const { glass } = await glassAfter(["text", ...flags], { input: `42${"\r\n".repeat(9)} \r\n` });
    assertPicture(glass, await glassOf(["text", "42", ...flags]));
  }
});

Deno.test("--icons warns of a name that is no icon's, and help lists them all", async () => {
  const { stderr } = await glassAfter(["text", "--icons", "Home:wfi: :qqqqq:80% :wifi: aa:bb:cc fe80::bad:1 12:30:00"]);
  assertMatch(stderr, /^oled: There is no icon :wfi:.* :wifi:\?\noled: .* :qqqqq:.* "oled help icons" lists them\n$/);

  const listed = (await oled(["help", "icons"])).stdout.split(/\s+/);
  assertEquals(Object.keys(icons).filter((name) => !listed.includes(name)), []);
});

Deno.test({
  name: "--font finds an installed font by its file name, after the working folder",
  ignore: Deno.build.os !== "linux",
  async fn() {
    using folder = scratch();
    await Deno.mkdir(`${folder.path}/fonts/misc`, { recursive: true });
    await Deno.writeTextFile(`${folder.path}/fonts/misc/Hook.bdf`, BDF);
    const options = { cwd: folder.path, env: { XDG_DATA_DIRS: `/nowhere:${folder.path}` } };
    const shown = (font) => glassAfter(["text", "я", "--font", font], options);

    const { glass } = await shown("fonts/misc/Hook.bdf");
    for (const name of ["Hook.bdf", "Hook"]) assertPicture((await shown(name)).glass, glass);
    assertMatch((await shown("Crook.bdf")).stderr, /no such file here or among the installed fonts/);

    await Deno.writeTextFile(`${folder.path}/Hook.bdf`, "nothing");
    assertMatch((await shown("Hook.bdf")).stderr, /it is not a TTF/);
  },
});
