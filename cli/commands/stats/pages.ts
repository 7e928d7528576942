/** The pages that `--pages` names. */
import type { Page } from "../../../screens/mod.ts";
import { pause } from "../../../support/clock.ts";
import { invalid, listOf } from "../../../support/errors.ts";
import { nearest } from "../../../support/nearest.ts";
import type { Flags } from "../../flags/flags.ts";
import { clockPage } from "./clock.ts";
import { diskPage } from "./disk.ts";
import { cpuPage, memoryPage } from "./machine.ts";
import { networkPage } from "./network.ts";
import { overviewPage } from "./overview.ts";
import type { Source } from "./reading.ts";
import { temperaturePage } from "./temperature.ts";

/** The processor's load is a difference, so the first one needs some time. */
const FIRST_SAMPLE_MS = 200;

const KINDS: Record<string, (argument: string | undefined, flags: Flags) => Source> = {
  overview: (_argument, flags) => overviewPage(flags),
  cpu: cpuPage,
  memory: memoryPage,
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
  return () => sources.map(({ title, lesserRows, rows }, at) => ({ id: ids[at], title, lesserRows, rows: rows() }));
}
