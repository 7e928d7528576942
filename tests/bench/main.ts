/** Prints the figures of docs/performance.md, as Markdown. Name sections to run only those: cpu, process, photos, bus. */
import { ROOT } from "../helpers/tool.ts";
import { printBus } from "./bus.ts";
import { printCpu } from "./cpu.ts";
import { printPhotos } from "./photos.ts";
import { printProcess } from "./process.ts";

const SECTIONS = { cpu: printCpu, process: printProcess, photos: printPhotos, bus: printBus };

if (Deno.build.os !== "linux") {
  console.log("Only the bus counts are printed, since the rest measures the Linux path.\n");
  await printBus();
} else if (Deno.env.has("NULL_BUS_DEV")) {
  for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(SECTIONS)) await SECTIONS[name]();
} else {
  const args = [Deno.execPath(), "run", "--allow-all", import.meta.filename, ...Deno.args];
  const { code } = await new Deno.Command(`${ROOT}tests/doubles/null_bus/run`, { args }).spawn().status;
  Deno.exit(code);
}
