/** What a program costs where it runs: CPU and memory at a real frame rate, and a one-shot run. */
import { MAIN } from "../helpers/tool.ts";
import { DENO, HERE, LUMA, median, outputOf, printTable } from "./runs.ts";
import { MARQUEE } from "./screens.ts";
import { geometricMean } from "./workloads.ts";

export const OLED = [...DENO, MAIN];
const PLAYER = [...DENO, `${HERE}player.ts`];
const SETTLE_SECONDS = 3;
const WATCH_SECONDS = Number(Deno.env.get("WATCH_SECONDS") ?? 30);
const ONE_SHOTS = 21;
const HOUR_SECONDS = 3600;

/** Ours, and luma.oled's arguments for the same. */
const PACED = {
  "`oled text --marquee`": [[...OLED, "text", MARQUEE, "--marquee", "--bus", "i2c:1"], ["paced-moving_line", "i2c"]],
  "`oled stats --seconds 0.5`": [[...OLED, "stats", "--bus", "i2c:1", "--seconds", "0.5"], ["paced-stats", "i2c"]],
  "A player screen, on I2C": [[...PLAYER, "i2c"], ["paced-player", "i2c"]],
  "A player screen, on SPI": [[...PLAYER, "spi"], ["paced-player", "spi"]],
};

const libc = Deno.build.os === "linux" && Deno.dlopen("libc.so.6", {
  clock_getcpuclockid: { parameters: ["i32", "buffer"], result: "i32" },
  clock_gettime: { parameters: ["i32", "buffer"], result: "i32" },
}).symbols;

export const sleep = (seconds) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));

/** In seconds, for all threads. /proc only counts in hundredths. */
export function cpuOf(pid) {
  const clock = new Int32Array(1);
  const time = new BigInt64Array(2);
  if (libc.clock_getcpuclockid(pid, clock) || libc.clock_gettime(clock[0], time)) throw new Error(`${pid} has ended`);
  return Number(time[0]) + Number(time[1]) / 1e9;
}

async function watch([program, ...args], seconds = WATCH_SECONDS) {
  await using child = new Deno.Command(program, { args, stdout: "null" }).spawn();
  await sleep(SETTLE_SECONDS);
  const before = cpuOf(child.pid);
  await sleep(seconds);

  const percent = 100 * (cpuOf(child.pid) - before) / seconds;
  const status = Deno.readTextFileSync(`/proc/${child.pid}/status`);
  const megabytes = (name) => Math.round(new RegExp(`${name}:\\s+(\\d+)`).exec(status)[1] * 1024 / 1e6);
  return { percent, resident: megabytes("VmRSS"), peak: megabytes("VmHWM") };
}

/** The medians of each command's time and CPU in ms, run in turns so that all meet the same noise. */
function oneShots(commands) {
  const timed = ["bash", "-c", 'TIMEFORMAT="%3R %3U %3S"; { time "$@" >/dev/null; } 2>&1', "-"];
  const once = (command) => outputOf([...timed, ...command]).split(" ").map((seconds) => 1000 * seconds);
  const rounds = Array.from({ length: ONE_SHOTS }, () => commands.map(once));

  return commands.map((_, index) => {
    const runs = rounds.map((round) => round[index]);
    return [median(runs.map(([real]) => real)), median(runs.map(([, user, system]) => user + system))].map(Math.round);
  });
}

function withEmptyScript(use) {
  const path = Deno.makeTempFileSync({ suffix: ".js" });
  Deno.writeTextFileSync(path, "if (Deno.args.length > 0) setInterval(() => {}, 1000);");
  return use([...DENO, "--no-config", path]).finally(() => Deno.removeSync(path));
}

export async function printPaced() {
  const rows = [];
  const ratios = [];
  for (const [name, [command, args]] of Object.entries(PACED)) {
    const [ours, luma] = await Promise.all([watch(command), watch([...LUMA, ...args])]);
    ratios.push(luma.percent / ours.percent);
    rows.push([name, ours.percent.toFixed(2), luma.percent.toFixed(2), ours.resident, ours.peak, luma.peak]);
  }

  printTable(["Running", "% of a core", "luma.oled", "Resident MB", "Peak MB", "luma.oled"], rows);
  const idle = await withEmptyScript((empty) => watch([...empty, "stay"]));
  console.log(`luma.oled's CPU over ours is ${geometricMean(ratios).toFixed(2)}, as a geometric mean.`);
  console.log(`An idle Deno takes ${idle.resident} MB.\n`);
}

/** The status display at its default pace, beside an idle Deno, for long enough that its heap fills and is collected. */
export async function printHour() {
  const [stats, idle] = await Promise.all([
    watch([...OLED, "stats", "--bus", "i2c:1"], HOUR_SECONDS),
    withEmptyScript((empty) => watch([...empty, "stay"], HOUR_SECONDS)),
  ]);
  const row = (name, { percent, resident, peak }) => [name, percent.toFixed(2), resident, peak];
  const rows = [row("`oled stats`", stats), row("An idle Deno", idle)];
  printTable(["For an hour", "% of a core", "Resident MB", "Peak MB"], rows);
}

export function printOneShot() {
  return withEmptyScript((empty) => {
    const commands = {
      "An empty script": empty,
      "`oled text --attach`": [...OLED, "text", "Hello", "--attach", "--bus", "i2c:1"],
      "luma.oled": [...LUMA, "once", "i2c"],
    };
    const figures = oneShots(Object.values(commands));
    printTable(
      ["One shot, on I2C", "Time, ms", "CPU, ms"],
      Object.keys(commands).map((name, at) => [name, ...figures[at]]),
    );
    return Promise.resolve();
  });
}
