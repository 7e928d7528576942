/** Readings of this machine. One that it cannot give is missing. */

import { readText, statfs } from "../../../hal/linux/files.ts";
import { mayUseLibc } from "../../../hal/linux/libc.ts";

export interface Readings {
  readonly host?: string;
  readonly address?: string;
  /** These three are shares, from 0 to 1. */
  readonly cpu?: number;
  readonly memory?: number;
  readonly disk?: number;
  readonly celsius?: number;
}

const SELDOM_MS = 3900;
const HAS_LIBC = mayUseLibc();

function attempt<T>(read: () => T): T | undefined {
  try {
    const value = read();
    return typeof value === "number" && !Number.isFinite(value) ? undefined : value;
  } catch {
    return undefined;
  }
}

/** For a reading that is dear and seldom changes. */
function seldom<T>(read: () => T): () => T | undefined {
  let value: T | undefined;
  let readAt = -Infinity;
  return () => {
    if (performance.now() - readAt < SELDOM_MS) return value;

    readAt = performance.now();
    value = attempt(read);
    return value;
  };
}

function address(): string | undefined {
  const outward = Deno.networkInterfaces().filter(({ address }) => !/^(127\.|169\.254\.|::1$|fe80:)/.test(address));
  const rank = ({ name, family }: Deno.NetworkInterfaceInfo) =>
    Number(family === "IPv6") + 2 * Number(/^(docker|br-|veth|virbr)/.test(name));
  return outward.sort((a, b) => rank(a) - rank(b)).at(0)?.address;
}

/** Node's modules take up to 7 MB each to load, so they are left for where the C library cannot be asked. */
function cpuTicks(): { idle: number; all: number } {
  if (HAS_LIBC) {
    const [user, nice, system, idle, _waiting, irq] = readText("/proc/stat")!.split(/ +/, 7).slice(1).map(Number);
    return { idle, all: idle + user + nice + system + irq };
  }
  const ticks = { idle: 0, all: 0 };
  for (const { times } of process.getBuiltinModule("node:os").cpus()) {
    ticks.idle += times.idle;
    ticks.all += times.idle + times.user + times.nice + times.sys + times.irq;
  }
  return ticks;
}

function memory(): number {
  const { total, available, free } = Deno.systemMemoryInfo();
  return 1 - (available || free) / total;
}

/** As df counts it. */
function disk(): number {
  const { blocks, bfree, bavail } = HAS_LIBC ? statfs("/") : process.getBuiltinModule("node:fs").statfsSync("/");
  return (blocks - bfree) / (blocks - bfree + bavail);
}

/** Each call of the result gives the readings, with the CPU's load since the call before. */
export function watchMachine(): () => Readings {
  let before = attempt(cpuTicks);

  function cpu(): number {
    const last = before!;
    const now = cpuTicks();
    before = now;
    return 1 - (now.idle - last.idle) / (now.all - last.all);
  }

  const slowReadings = seldom(() => ({
    host: attempt(Deno.hostname),
    address: attempt(address),
    memory: attempt(memory),
    disk: attempt(disk),
    celsius: attempt(() => Number(readText("/sys/class/thermal/thermal_zone0/temp")) / 1000),
  }));
  return () => ({ ...slowReadings(), cpu: attempt(cpu) });
}
