/** What `oled show FOLDER` costs, and how soon a change reaches the bus. */
import { scratch } from "../helpers/tool.ts";
import { cpuOf, OLED, sleep } from "./process.ts";
import { median, printTable } from "./runs.ts";

const SECONDS = Number(Deno.env.get("WATCH_SECONDS") ?? 600);
const SAMPLES = 10;

const residentOf = (pid) =>
  Math.round(/VmRSS:\s+(\d+)/.exec(Deno.readTextFileSync(`/proc/${pid}/status`))[1] * 1024 / 1e6);

async function measure(name, { count, isRewritten }) {
  using folder = scratch();
  const { path } = folder;
  Deno.mkdirSync(`${path}/pages`);
  for (const file of ["bus", "log"]) Deno.writeTextFileSync(`${path}/${file}`, "");
  function writeAll(value) {
    // The first file is the one that shows, and so it is written last.
    for (let file = count; file > 0; file--) {
      Deno.writeTextFileSync(
        `${path}/pages/${file}.json`,
        JSON.stringify({ rows: [{ big: value % 100, chart: value % 7 }] }),
      );
    }
  }

  writeAll(0);
  const [program, ...args] = [...OLED, "show", `${path}/pages`, "--turn-every", "9999", "--bus", "i2c:1"];
  await using child = new Deno.Command(program, {
    args,
    env: { NULL_BUS_TAP: path },
  }).spawn();
  await sleep(3);

  const logged = () => Deno.statSync(`${path}/log`).size;
  const before = cpuOf(child.pid);
  const delays = [];
  const megabytes = [];
  for (let second = 1; second <= SECONDS; second++) {
    const over = sleep(1);
    if (isRewritten) {
      const size = logged();
      const startedAt = performance.now();
      writeAll(second);
      while (logged() === size) await sleep(0.002);
      delays.push(performance.now() - startedAt);
    }
    await over;
    if (second % Math.floor(SECONDS / SAMPLES) === 0) megabytes.push(residentOf(child.pid));
  }

  const percent = 100 * (cpuOf(child.pid) - before) / SECONDS;
  const delay = isRewritten ? `${Math.round(median(delays))}, ${Math.round(Math.max(...delays))}` : "";
  return [name, percent.toFixed(2), megabytes.join(", "), delay];
}

export async function printFolder() {
  const rows = await Promise.all([
    measure("One still file", { count: 1 }),
    measure("64 still files", { count: 64 }),
    measure("64 files, each rewritten every second", { count: 64, isRewritten: true }),
  ]);
  printTable(["Folder", "% of a core", "Resident MB, as time goes on", "To the bus, ms: median, worst"], rows);
}
