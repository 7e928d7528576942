/** Prints the events of the buttons that its argument, as JSON, names. It ends at a release of the last one. */
import { openButtons } from "../../../mod.ts";

const options = JSON.parse(Deno.args[0]);
try {
  // Opening them twice shows that closing lets go of the lines.
  await (await openButtons(options)).close();
  const buttons = await openButtons(options);
  console.log("ready");

  for await (const { name, kind } of buttons) {
    console.log(kind, name);
    if (kind === "release" && name === buttons.names.at(-1) && !options.encoder) break;
  }
} catch (error) {
  console.error(error.message);
  Deno.exit(1);
}
