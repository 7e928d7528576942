import { STATUS } from "../../cli/flags/flags.ts";
import { savedFlags } from "../../cli/flags/parse.ts";
import { parseSettings } from "../../cli/flags/settings.ts";
import { assertPicture, assertSnapshot } from "../../mock/mod.ts";
import { assertEquals } from "../helpers/assert.ts";
import { textPicture } from "../helpers/bench.ts";
import { findText } from "../helpers/screens.ts";
import { deno, glassAfter, oled, ROOT } from "../helpers/tool.ts";

const HERE = `${ROOT}tests/released`;
const REQUIRED = " is required";

const printed = await deno(["run", "--allow-all", "--no-lock", `${HERE}/surface.ts`], { cwd: ROOT });
assertEquals(printed.code, 0, printed.stderr);
/** The compiler cuts a long list of choices short with a count. Each choice has a line of its own too. */
const linesOf = (text) =>
  new Set(text.replace(/\.\.\. \d+ more \.\.\. \| ("[^"]*"|undefined)/g, "...").trim().split("\n"));
const released = linesOf(Deno.readTextFileSync(`${HERE}/surface.txt`));
const today = linesOf(printed.stdout);

Deno.test("every released export, member, option, flag, panel and task is still there", () => {
  const lost = [...released.difference(today)].filter((line) => !line.endsWith(REQUIRED));
  // `any` stands for every type, and the frozen programs below hold the uses of such a member.
  assertEquals(lost.filter((line) => !today.has(line.replace(/: .*/, ": any"))), []);
});

Deno.test("a program that reads and writes every option of a release still type-checks", async () => {
  const { code, stderr } = await deno(["check", `${HERE}/programs`, `${HERE}/connect_types.ts`], { cwd: ROOT });
  assertEquals(code, 0, stderr);
});

Deno.test("nothing that was released asks for a new member or argument", () => {
  const ownerOf = (line) => line.replace(/(\.[^.()]+|\(\d+\)) is required$/, "");
  const demands = [...today.difference(released)].filter((line) => line.endsWith(REQUIRED));
  assertEquals(demands.filter((line) => released.has(ownerOf(line))), []);
});

Deno.test("a RecordingHal log of version 1 still decodes whole", async () => {
  const { glass, stdout } = await glassAfter(["decode", `${HERE}/recording_v1.log`, "--panel", "ssd1306-128x32"]);
  assertPicture(glass, textPicture("ssd1306-128x32", "Stored 7°C"));

  assertEquals(stdout.match(/^ {2}(reset|vdd|vcc|wait) .*/gm).map((line) => line.trim().replace(/ +/, " ")), [
    "vdd high",
    "wait 20 ms",
    "reset low",
    "wait 10 ms",
    "reset high",
    "wait 10 ms",
    "vcc high",
    "wait 100 ms",
    "wait 10 ms",
  ]);
});

const PAGES_V1 = Deno.readTextFileSync(`${HERE}/pages_v1/pages.jsonl`).trim().split("\n");

Deno.test("pages as JSON of version 1 still draw the same pixels, with no message", async () => {
  for (const [index, input] of PAGES_V1.entries()) {
    const { code, stderr, glass } = await glassAfter(["show"], { input });
    assertEquals([code, stderr], [0, ""], input);
    await assertSnapshot(glass, `${HERE}/pages_v1/${index + 1}.txt`, { update: false });
  }
});

Deno.test("a chart in pages of version 1 is still drawn from its list", async () => {
  const glassOf = async (chart) => {
    const input = JSON.stringify({ title: "Today", rows: [{ chart }] });
    return (await glassAfter(["show"], { input })).glass;
  };
  const [rising, falling] = await Promise.all([glassOf([1, null, 5, 9]), glassOf([9, 5, null, 1])]);
  assertEquals([findText(rising, "Today"), rising.equals(falling)], ["lit", false]);
});

Deno.test("a folder of version 1 still gives the same pages, with no message", async () => {
  const { stdout, stderr } = await oled(["show", `${HERE}/folder_v1`, "--json"]);
  assertEquals([JSON.parse(stdout), stderr], [[
    { id: "2-Shed", title: "Shed", rows: [{ big: "21.5 °C" }] },
    {
      id: "10-RAID",
      title: "RAID",
      rows: [{ label: "md0", value: "clean" }, { label: "md1", value: "resyncing" }, "Checked at 03:00"],
    },
    { id: "disk", title: "Disk failed", rows: ["sdb"], alert: true },
    { id: "tank", title: "tank", stale: 600, rows: [{ label: "Level", bar: 40, chart: [40], range: [0, 80] }] },
  ], ""]);
});

Deno.test("settings of version 1 still give the same flags, and dpkg has no changed file to ask about", () => {
  const text = Deno.readTextFileSync(`${HERE}/settings_v1`);
  assertEquals(savedFlags(parseSettings(text, "settings_v1"), STATUS), {
    "pages": "overview",
    "shift-every": 120,
    "dim-between": "22:00-07:00",
    "refresh-every": 60,
    "turn-every": 10,
    "board": "argon-one-v5",
    "panel": "ssd1306-128x64",
    "bus": "i2c:1",
    "invert": true,
    "on-hold": "echo '$HOME'; systemctl poweroff",
  });
  assertEquals(text.startsWith(Deno.readTextFileSync(`${ROOT}packaging/etc/default/oled`)), true);
});
