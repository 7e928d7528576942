import { assert, assertEquals } from "../helpers/assert.ts";
import { deno, ROOT } from "../helpers/tool.ts";

Deno.test("the buffers of slow frames are freed without a full collection", async () => {
  // A status screen makes enough garbage for a minor collection about every eighth frame.
  const { stdout, stderr } = await deno([
    "eval",
    "--v8-flags=--expose-gc,--no-concurrent-array-buffer-sweeping",
    `import { Display, getPanel } from "file://${ROOT}mod.ts";
    const nothing = () => Promise.resolve();
    const hal = { writeCommand: nothing, writeData: nothing, setPin: nothing, delay: nothing };
    const display = await Display.open(hal, getPanel("ssd1306-128x64"));
    gc();
    const before = Deno.memoryUsage().external;
    for (let frame = 1; frame <= 400; frame++) {
      display.canvas.setPixel(frame % 128, frame % 61);
      await display.flush();
      if (frame % 8 === 0) gc({ type: "minor" });
    }
    console.log(Deno.memoryUsage().external - before);`,
  ]);
  assertEquals(stderr, "");
  assert(Number(stdout) < 100_000, `${stdout.trim()} bytes were kept`);
});
