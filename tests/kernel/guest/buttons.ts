/** Prints the events of the buttons that its argument, as JSON, names. It ends at a release of the last one. */
import { connect, openButtons } from "../../../mod.ts";
import { tool } from "../../../support/runtime.ts";

/** Sends whole frames without a pause, by the tool's blocking writes. */
async function keepBusBusy() {
  tool.isRunning = true;
  const display = await connect({ panel: "ssd1306-128x64", bus: "i2c:1" });
  while (true) {
    display.canvas.rect(0, 0, 128, 64, { fill: true, ink: "invert" });
    await display.flush();
  }
}

const options = JSON.parse(Deno.args[0]);
try {
  // Opening them twice shows that closing lets go of the lines.
  await (await openButtons(options)).close();
  const buttons = await openButtons(options);
  if (options.isBusy) keepBusBusy();
  console.log("ready");

  for await (const { name, kind } of buttons) {
    console.log(kind, name);
    if (kind === "release" && name === buttons.names.at(-1) && !options.encoder) break;
  }
} catch (error) {
  console.error(error.message);
  Deno.exit(1);
}
