/** What the tool costs as a process: resident memory, CPU at a real frame rate, and a one-shot run. */
import { MAIN } from "../helpers/tool.ts";
import { DENO, LUMA, median, outputOf, printTable } from "./runs.ts";
import { MARQUEE } from "./screens.ts";

const OLED = [...DENO, MAIN];
const SETTLE_SECONDS = 3;
const WATCH_SECONDS = 30;
const ONE_SHOTS = 21;

const sleep = (seconds) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));

/** In seconds, for all threads. Linux counts in hundredths. */
function cpuOf(pid) {
  const fields = Deno.readTextFileSync(`/proc/${pid}/stat`).split(") ")[1].split(" ");
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

async function watch([program, ...args]) {
  await using child = new Deno.Command(program, { args, stdout: "null" }).spawn();
  await sleep(SETTLE_SECONDS);
  const before = cpuOf(child.pid);
  await sleep(WATCH_SECONDS);

  const percent = 100 * (cpuOf(child.pid) - before) / WATCH_SECONDS;
  const [, kilobytes] = /VmHWM:\s+(\d+)/.exec(Deno.readTextFileSync(`/proc/${child.pid}/status`));
  return [percent.toFixed(1), Math.round(kilobytes / 1024)];
}

function oneShot(command) {
  const timed = ["bash", "-c", 'TIMEFORMAT="%3R %3U %3S"; { time "$@" >/dev/null; } 2>&1', "-", ...command];
  const runs = Array.from({ length: ONE_SHOTS }, () => outputOf(timed).split(" ").map((seconds) => 1000 * seconds));
  return [median(runs.map(([real]) => real)), median(runs.map(([, user, system]) => user + system))].map(Math.round);
}

export async function printProcess() {
  const idle = Deno.makeTempFileSync({ suffix: ".js" });
  Deno.writeTextFileSync(idle, "if (Deno.args.length > 0) setInterval(() => {}, 1000);");
  const bare = [...DENO, "--no-config", idle];

  printTable(["Running, on I2C", "% of a core", "Peak MiB"], [
    ["An idle Deno", ...await watch([...bare, "stay"])],
    ["`oled stats --seconds 0.2`", ...await watch([...OLED, "stats", "--bus", "i2c:1", "--seconds", "0.2"])],
    ["`oled text --marquee`", ...await watch([...OLED, "text", MARQUEE, "--marquee", "--bus", "i2c:1"])],
    ["luma.oled's marquee", ...await watch([...LUMA, "paced", "i2c"])],
  ]);

  printTable(["One shot, on I2C", "Time, ms", "CPU, ms"], [
    ["An empty script", ...oneShot(bare)],
    ["`oled text --attach`", ...oneShot([...OLED, "text", "Hello", "--attach", "--bus", "i2c:1"])],
    ["luma.oled", ...oneShot([...LUMA, "once", "i2c"])],
  ]);
  Deno.removeSync(idle);
}
