/** Prints the figures of docs/performance.md, as Markdown. Name sections to run only those. */
import { ROOT } from "../helpers/tool.ts";
import { printBus } from "./bus.ts";
import { printCpu } from "./cpu.ts";
import { printFolder } from "./folder.ts";
import { printPhotos } from "./photos.ts";
import { printHour, printOneShot, printPaced } from "./process.ts";

const SECTIONS = {
  paced: printPaced,

  once: printOneShot,
  cpu: printCpu,
  photos: printPhotos,
  bus: printBus,
};
/** These take too long to run unasked. */
const SLOW_SECTIONS = { hour: printHour, folder: printFolder };

/** "process" stands for two sections. */
const asked = Deno.args.flatMap((name) => name === "process" ? ["paced", "once"] : name);

if (Deno.build.os !== "linux") {
  console.log("Only the bus counts are printed, since the rest measures the Linux path.\n");
  await printBus();
} else if (Deno.env.has("NULL_BUS_DEV")) {
  for (const name of asked.length > 0 ? asked : Object.keys(SECTIONS)) await (SECTIONS[name] ?? SLOW_SECTIONS[name])();
} else {
  const args = [Deno.execPath(), "run", "--allow-all", import.meta.filename, ...Deno.args];
  const { code } = await new Deno.Command(`${ROOT}tests/doubles/null_bus/run`, { args }).spawn().status;
  Deno.exit(code);
}
