/** The pages that `--pages` names. */
import type { Page } from "../../../screens/mod.ts";
import { pause } from "../../../support/clock.ts";
import { invalid, listOf } from "../../../support/errors.ts";
import { nearest } from "../../../support/nearest.ts";
import type { Flags } from "../../flags/flags.ts";
import { address } from "./address.ts";
import { clockPage } from "./clock.ts";
import { diskPage, readDisk } from "./disk.ts";
import * as machine from "./machine.ts";
import { networkPage } from "./network.ts";
import { attempt, CACHE_MS, cached, inBackground, type Source } from "./reading.ts";
import { bytes, degrees, overviewRows, type Rows, rowsFrom, shareOf, shareRow, uptime, type Usage } from "./rows.ts";
import { temperaturePage, watchProcessor } from "./temperature.ts";

/** The processor's load is a difference, so the first one needs some time. */
const FIRST_SAMPLE_MS = 200;

function overview(_argument: string | undefined, { fahrenheit }: Flags): Source {
  const cpu = machine.watchCpu();
  const names = cached(
    CACHE_MS.rare,
    () => ({ host: attempt(Deno.hostname), address: attempt(address)?.address }),
  );
  const memory = cached(CACHE_MS.slow, machine.memory);
  const disk = inBackground(() => readDisk("/"));
  const celsius = watchProcessor();

  function rows(): Rows {
    const temperature = celsius() === undefined ? undefined : degrees(celsius()!, fahrenheit);
    const found = disk.latest();
    const usage = typeof found === "string" ? undefined : found;
    return overviewRows({ ...names(), cpu: attempt(cpu), memory: memory(), disk: usage, temperature });
  }
  return { rows, firstReading: disk.firstReading };
}

function cpu(): Source {
  const read = machine.watchCpu();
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
  return { title: "CPU", rows };
}

function usageRows(usage: Usage): Rows {
  return [{ label: "Used", value: bytes(usage.used) }, { label: "Free", value: bytes(usage.total - usage.used) }];
}

function memory(): Source {
  function rows(): Rows {
    const now = attempt(machine.memory);
    return now ? [shareRow("memory", shareOf(now)), ...usageRows(now)] : [];
  }
  return { title: "Memory", rows };
}

const KINDS: Record<string, (argument: string | undefined, flags: Flags) => Source> = {
  overview,
  cpu,
  memory,
  disk: diskPage,
  network: networkPage,
  temperature: temperaturePage,
  clock: clockPage,
};
const WITH_ARGUMENT = ["disk", "network", "temperature", "clock"];

function sourceOf(id: string, flags: Flags): Source {
  const [, kind, argument] = /^([^:]*)(?::(.+))?$/s.exec(id) ?? ["", id];
  if (!Object.hasOwn(KINDS, kind)) {
    const meant = nearest(kind, Object.keys(KINDS));
    throw invalid(
      `Unknown page "${kind}": ${meant ? `did you mean "${meant}"?` : `use ${listOf(Object.keys(KINDS), "or")}`}`,
    );
  }

  if (argument !== undefined && !WITH_ARGUMENT.includes(kind)) {
    throw invalid(`The ${kind} page takes no argument: write --pages ${kind}`);
  }
  return KINDS[kind](argument, flags);
}

/** Once every page has its first readings, it gives a function that reads them all. */
export async function machinePages(list: string, flags: Flags): Promise<() => Page[]> {
  const ids = [...new Set(list.split(",").map((id) => id.trim()).filter(Boolean))];
  if (ids.length === 0) throw invalid("--pages needs a page, such as overview");

  const sources = ids.map((id) => sourceOf(id, flags));
  for (const { rows } of sources) rows();
  await Promise.all([pause(FIRST_SAMPLE_MS), ...sources.map(({ firstReading }) => firstReading?.())]);
  return () => sources.map(({ title, rows }, at) => ({ id: ids[at], title, rows: rows() }));
}
