import { Menu } from "../examples/menu.ts";
import { MockButtons } from "../mock/mod.ts";
import { assertEquals } from "./helpers/assert.ts";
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

Deno.test("the menu example follows the mock's buttons", async () => {
  const menu = new Menu();
  const buttons = new MockButtons(["up", "down", "center"]);
  const following = menu.follow(buttons);
  for (const name of ["up", "center", "down", "center", "center"]) await buttons.tap(name);
  await buttons.close();
  await following;
  assertEquals([menu.selected, [...menu.on]], [0, ["Sprinkler"]]);
});
