import { assertPicture } from "../../mock/mod.ts";
import { assertEquals } from "../helpers/assert.ts";
import { textPicture } from "../helpers/bench.ts";
import { deno, glassAfter, ROOT } from "../helpers/tool.ts";

const HERE = `${ROOT}tests/released`;
const REQUIRED = " is required";

const printed = await deno(["run", "--allow-all", "--no-lock", `${HERE}/surface.ts`], { cwd: ROOT });
assertEquals(printed.code, 0, printed.stderr);
/** The compiler cuts a long list of choices short with a count. Each choice has a line of its own too. */
const linesOf = (text) => new Set(text.replace(/\.\.\. \d+ more \.\.\. \| "[^"]*"/g, "...").trim().split("\n"));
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
