import { assertEquals, assertMatch } from "./helpers/assert.ts";
import { deno, ROOT } from "./helpers/tool.ts";

for (const name of ["clock", "dashboard", "animation"]) {
  Deno.test(`the ${name} example draws, with no permission`, async () => {
    const { code, stdout, stderr } = await deno([
      "run",
      `${ROOT}examples/${name}.ts`,
      "ssd1306-128x64",
      "emulator",
      "0.2",
    ]);
    assertEquals(code, 0, stderr);
    assertMatch(stdout, /█/);
  });
}
