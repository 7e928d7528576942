/** Readings of this machine's processor, memory and temperature. One that it cannot give is missing, or throws. */
import { namesIn, readText } from "../../../hal/linux/files.ts";
import { mayUseLibc } from "../../../hal/linux/libc.ts";
import type { Usage } from "./rows.ts";

export interface Sensor {
  readonly name: string;
  /** Its file, in thousandths of a degree. */
  readonly path: string;
}

/** Node's modules take up to 7 MB each to load, so they are left for where the C library cannot be asked. */
const HAS_LIBC = mayUseLibc();
/** The kernel counts in hundredths of a second, so a shorter time gives a figure that only flickers. */
const LOAD_WINDOW_MS = 1900;
/** What kernels call the processor's sensor, best first. Zone 0 is often a battery, a radio or the case. */
const PROCESSOR = [/cpu/i, /^(x86_pkg_temp|coretemp|k10temp|zenpower)$/, /soc|package/i];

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

export function sensors(root = "/sys/class"): Sensor[] {
  const within = (folder: string, nameFile: string, valueFile: string) =>
    namesIn(folder).map((entry) => ({
      name: readText(`${folder}/${entry}/${nameFile}`) ?? "",
      path: `${folder}/${entry}/${valueFile}`,
    }));

  const all = HAS_LIBC
    ? [...within(`${root}/thermal`, "type", "temp"), ...within(`${root}/hwmon`, "name", "temp1_input")]
    : [];
  return all.filter((sensor) => celsius(sensor) !== undefined);
}

/** The one with that name, or else the processor's. */
export function chooseSensor(all: readonly Sensor[], name?: string): Sensor | undefined {
  if (name !== undefined) return all.find((sensor) => sensor.name.toLowerCase() === name.toLowerCase());
  return PROCESSOR.flatMap((pattern) => all.filter((sensor) => pattern.test(sensor.name))).at(0);
}

export function celsius({ path }: Sensor): number | undefined {
  const degrees = parseInt(readText(path) ?? "") / 1000;
  return Number.isFinite(degrees) ? degrees : undefined;
}
