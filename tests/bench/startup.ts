import { fileURLToPath } from "node:url";

const RUNS = 31;

function elapsed(args) {
  const start = performance.now();
  const { success } = new Deno.Command(Deno.execPath(), { args: ["run", ...args] }).outputSync();
  if (!success) throw new Error(`deno run ${args.join(" ")} failed`);
  return performance.now() - start;
}

/** Median milliseconds of an empty script and of `oled text` on the emulator, run in turns. */
export function startupTimes() {
  const empty = Deno.makeTempFileSync({ suffix: ".ts" });
  const tool = [
    "--allow-env",
    "--allow-read",
    fileURLToPath(new URL("../../cli/main.ts", import.meta.url)),
    "text",
    "Hello",
  ];

  const pairs = Array.from({ length: RUNS }, () => [elapsed(["--no-config", empty]), elapsed(tool)]);
  Deno.removeSync(empty);
  return [0, 1].map((which) => pairs.map((pair) => pair[which]).sort((a, b) => a - b)[RUNS >> 1]);
}
