/** What is in a folder now. */
import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap } from "../../../mod.ts";
import { png } from "../../../preview/encoders.ts";
import { assertEquals, assertMatch } from "../../helpers/assert.ts";
import { findText } from "../../helpers/screens.ts";
import { glassAfter, oled, run, scratch } from "../../helpers/tool.ts";

function folderOf(files) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) {
    Deno.writeFileSync(
      `${folder.path}/${name}`,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
  }
  return folder;
}

async function pagesIn(...args) {
  const { stdout, stderr } = await oled(["show", "--json", ...args]);
  return { pages: JSON.parse(stdout).map(({ title, rows }) => [title, ...rows]), stderr };
}

Deno.test("the files of all folders are pages in the order of their names, and leftovers are none", async () => {
  const leftovers = [".a", "a~", "#a#", "a.tmp", "a.json.swp", "a.txt.dpkg-old", "a.sh"].map((name) => [name, "x"]);
  using first = folderOf({ "10-RAID": "a", "Zone.TXT": "b", "empty": "", ...Object.fromEntries(leftovers) });
  using second = folderOf({
    "2-Pump.txt": "c",
    "shed.json": '{"title": "Own", "rows": []}',
    "two": '[{"rows": [1]}, {"rows": [2]}]',
  });
  Deno.mkdirSync(`${first.path}/inner`);

  const { pages, stderr } = await pagesIn(first.path, second.path, "--pages", "memory");
  assertEquals([pages.map(([title]) => title), stderr], [["Pump", "RAID", "Own", "two", "two", "Zone", "Memory"], ""]);
});

Deno.test("a line is a row, a label and a value, or alone and short a large figure, however it was saved", async () => {
  const text = "md0: clean\n\n\x1b[32m[OK] up at 12:30\x1b[0m\nCafé:\t21.5: warm\n";
  const utf16 = new Uint8Array(Uint16Array.from(`\ufeff${text}`, (unit) => unit.charCodeAt(0)).buffer);
  using folder = folderOf({
    a: text,
    b: `\ufeff${text.replaceAll("\n", "\r\n")}`,
    c: utf16,
    d: "21.5 °C",
    e: "[1] up 3 days, 2 hours\n",
  });

  const rows = [{ label: "md0", value: "clean" }, "[OK] up at 12:30", { label: "Café", value: "21.5: warm" }];
  assertEquals(await pagesIn(folder.path), {
    pages: [["a", ...rows], ["b", ...rows], ["c", ...rows], ["d", { big: "21.5 °C" }], ["e", "[1] up 3 days, 2 hours"]],
    stderr: "",
  });
});

Deno.test({
  name: "each bad file gets one message that names it, and spoils no other",
  ignore: Deno.build.os === "windows",
}, async () => {
  const bad = {
    "binary": "\x7fELF\x02\x01\x01\0 and so on",
    "cut.json": '{"rows": [',
    "device.json": '{"temperature": 21}',
    "error.json": "<html>\n502\n</html>\n",
    "huge": "x\n".repeat(1e6),
    "log": "x\n".repeat(65),
    "wide": "x".repeat(501),
  };
  using folder = folderOf({ ...bad, good: "Fine" });
  await run("mkfifo", [`${folder.path}/pipe`]);
  Deno.symlinkSync("/dev/zero", `${folder.path}/zero`);

  const { pages, stderr } = await pagesIn(folder.path);
  const named = stderr.trim().split("\n").map((line) => /oled-\w+\/([\w.]+)/.exec(line)[1]);
  assertEquals([pages, named.sort()], [[["good", { big: "Fine" }]], [...Object.keys(bad), "pipe", "zero"].sort()]);
});

Deno.test("--out saves what is there now, with the age of its file, and nothing is an error", async () => {
  using folder = folderOf({});
  assertMatch((await glassAfter(["show", folder.path])).stderr, /there is no page in it/);

  Deno.writeTextFileSync(`${folder.path}/Shed`, "21");
  const earlier = new Date(Date.now() - 3.5 * 3_600_000);
  Deno.utimeSync(`${folder.path}/Shed`, earlier, earlier);
  const { glass } = await glassAfter(["show", folder.path, "--stale", "3600"]);
  assertEquals(["Shed", "21", "3", "old"].map((text) => findText(glass, text)), ["lit", "lit", "reversed", "reversed"]);
});

Deno.test("a notice whose time is over is not saved, coloured JSON is JSON, and an alert needs only a title", async () => {
  using folder = folderOf({
    "a.json": '{"rows": ["Done"], "seconds": 60}',
    "b": '\x1b[1m{\x1b[0m"rows": [1]}',
    "c.json": '{"title": "Fire", "alert": true}',
  });
  Deno.utimeSync(`${folder.path}/a.json`, new Date(0), new Date(0));
  assertEquals(await pagesIn(folder.path), { pages: [["b", 1], ["Fire"]], stderr: "" });
});

Deno.test("an alert outlasts a key that is unknown and too many rows, and a list of tasks is text", async () => {
  const rows = Array(65).fill("x");
  using folder = folderOf({ a: JSON.stringify({ rows, alert: true, severity: 1 }), "b.txt": "[ ] Buy milk today" });
  const { pages, stderr } = await pagesIn(folder.path);
  assertEquals(pages, [["a", ...rows.slice(1)], ["b", "[ ] Buy milk today"]]);
  assertMatch(stderr, /at most 64 rows.*no key "severity"/);
});

Deno.test("a picture is a page that fills the glass, and one that is damaged or huge gets a message", async () => {
  const picture = new Bitmap(128, 64);
  picture.circle(64, 32, 31);
  const file = await png(picture, 1);
  const huge = await png(new Bitmap(2048, 2048), 1);
  using folder = folderOf({ "a.png": file, "cut.png": file.slice(0, 60), "huge.PNG": huge });

  const { glass, stderr } = await glassAfter(["show", folder.path]);
  assertPicture(glass, picture);
  assertMatch(stderr, /^oled: .*cut.png: .*\noled: .*huge.PNG: .* 4 megapixels.*\n$/);
});

Deno.test("--font supplies the letters that the built-in fonts lack", async () => {
  using folder = folderOf({ "a": "春 and more words", "own.hex": `6625:${"FFFF".repeat(16)}\n` });
  const { glass, stderr } = await glassAfter(["show", folder.path, "--font", `${folder.path}/own.hex`]);
  assertEquals([String(glass).match(/^#{16}\./gm).length, stderr], [16, ""]);
});
