/** QR codes, as a scanner that is not ours reads them. */
import { assertEquals } from "../helpers/assert.ts";
import { oled, run, scratch } from "../helpers/tool.ts";

Deno.test("zbar reads accented letters as they were written", async () => {
  using folder = scratch();
  for (const text of ["Grüße aus Köln", "café", "日本語", "plain"]) {
    await oled(["qr", text, "--out", `${folder.path}/code.png`, "--scale", "4"]);
    assertEquals(
      (await run("zbarimg", ["--quiet", "--raw", "--nodbus", `${folder.path}/code.png`])).stdout,
      `${text}\n`,
    );
  }
});
