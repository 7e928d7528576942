/** The processor and the memory: their readings, and their pages. */
import { readText } from "../../../hal/linux/files.ts";
import { mayUseLibc } from "../../../hal/linux/libc.ts";
import { attempt, type Source } from "./reading.ts";
import { bytes, type Rows, rowsFrom, shareOf, shareRow, uptime, type Usage } from "./rows.ts";

/** Node's modules take up to 7 MB each to load, so they are left for where the C library cannot be asked. */
const HAS_LIBC = mayUseLibc();
/** The kernel counts in hundredths of a second, so a shorter time gives a figure that only flickers. */
const LOAD_WINDOW_MS = 1900;

function cpuTicks(): { idle: number; all: number } {
  if (HAS_LIBC) {
    const [user, nice, system, idle, waiting, irq, softIrq] = readText("/proc/stat")!.split(/ +/, 8).slice(1).map(
      Number,
    );
    return { idle: idle + waiting, all: idle + waiting + user + nice + system + irq + softIrq };
  }

  const ticks = { idle: 0, all: 0 };
  for (const { times } of process.getBuiltinModule("node:os").cpus()) {
    ticks.idle += times.idle;
    ticks.all += times.idle + times.user + times.nice + times.sys + times.irq;
  }
  return ticks;
}

/** Each call of the result gives the processor's load, from 0 to 1, over the last 2 seconds or since the call before. */
export function watchCpu(): () => number | undefined {
  const samples: { at: number; idle: number; all: number }[] = [];
  return () => {
    const now = { at: performance.now(), ...cpuTicks() };
    samples.push(now);
    while (samples.length > 2 && now.at - samples[1].at >= LOAD_WINDOW_MS) samples.shift();

    const [first] = samples;
    return now.all > first.all ? 1 - (now.idle - first.idle) / (now.all - first.all) : undefined;
  };
}

export function memory(): Usage {
  const { total, available, free } = Deno.systemMemoryInfo();
  return { used: total - (available || free), total };
}

export function cpuPage(): Source {
  const read = watchCpu();
  function rows(): Rows {
    const value = attempt(read);
    const load = attempt(Deno.loadavg)?.[0];
    const seconds = attempt(Deno.osUptime);
    return rowsFrom(
      value !== undefined && shareRow("cpu", value),
      load !== undefined && { icon: "dashboard", label: "Load", value: load.toFixed(2) },
      seconds !== undefined && { icon: "clock", label: "Up", value: uptime(seconds) },
    );
  }
  return { title: "CPU", lesserRows: [2, 1], rows };
}

export function memoryPage(): Source {
  function rows(): Rows {
    const now = attempt(memory);
    if (!now) return [];

    // Caches count as available, so it is more than what `free` calls free.
    return [
      shareRow("memory", shareOf(now)),
      { label: "Available", value: bytes(now.total - now.used) },
      { label: "Used", value: bytes(now.used) },
    ];
  }
  return { title: "Memory", lesserRows: [2, 1], rows };
}
