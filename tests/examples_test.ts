import { assertSnapshot } from "../mock/mod.ts";
import { testScreen } from "../testing/mod.ts";
import { assert, assertEquals } from "./helpers/assert.ts";
import { shows, withWarnings } from "./helpers/screens.ts";
import { deno, ROOT } from "./helpers/tool.ts";

/** Sets the clock to 12:34:30, in any time zone. */
const FIXED_DATE = "data:text/javascript,Date = Date.bind(null, 2026, 0, 1, 12, 34, 30)";

for (const name of ["clock", "dashboard", "animation"]) {
  Deno.test(`the ${name} example draws its first frame, with no permission`, async () => {
    const example = [`${ROOT}examples/${name}.ts`, "ssd1306-128x64", "emulator", "0.001"];
    const { code, stdout, stderr } = await deno(["run", "--preload", FIXED_DATE, ...example]);
    assertEquals(code, 0, stderr);
    assertEquals(stdout, Deno.readTextFileSync(`${ROOT}tests/examples/${name}.txt`));
  });
}

for (const name of ["menu", "player"]) {
  Deno.test(`the ${name} example shows its snapshot`, async () => {
    const { screen } = await import(`../examples/${name}.ts`);
    await using app = await testScreen(screen);
    await app.tap("center", "down");
    await assertSnapshot(app.emulator, `${ROOT}tests/examples/${name}.txt`);
  });
}

Deno.test("the status example reads this machine, with no warning", async () => {
  const { screen } = await import("../examples/status.ts");
  await using app = await withWarnings(screen);
  await app.wait(5000);
  assertEquals([shows(app, "RAM"), app.warnings], ["lit", []]);
});

Deno.test("the status and menu examples have at most 30 lines of code", () => {
  for (const name of ["status", "menu"]) {
    const lines = Deno.readTextFileSync(`${ROOT}examples/${name}.ts`).split("\n");
    assert(lines.filter((line) => !/^\s*(\/?\*|$)/.test(line)).length <= 30, name);
  }
});
