/** The machine's temperature sensors. Listing them reads none, since that can keep a drive from spinning down. */
import { namesIn, readText } from "../../../hal/linux/files.ts";
import { mayUseLibc } from "../../../hal/linux/libc.ts";
import { readValue } from "../../../hal/linux/slow_files.ts";

export interface Sensor {
  /** What the kernel calls it. Several can share this. */
  readonly kind: string;
  /** Its own: a drive's name, or else its kind, with a number if there are several. */
  readonly name: string;
  /** All that it answers to, in lower case. */
  readonly aliases: readonly string[];
  /** Its file, in thousandths of a degree. */
  readonly path: string;
  /** The file in which the kernel counts its drive's reads and writes. */
  readonly countsPath?: string;
}

/** What kernels call the processor's sensor, best first. Zone 0 is often a battery, a radio or the case. */
const PROCESSOR = [/cpu/i, /^(x86_pkg_temp|coretemp|k10temp|zenpower)$/, /soc|package/i];
const MINUTE_MS = 60_000;
/** The time between two readings of a drive with no motor, one at work, and one that may or may not be at work. */
const DRIVE_MS = { solid: MINUTE_MS, busy: 5 * MINUTE_MS, unknown: 60 * MINUTE_MS };
/** After this, the last reading of an idle drive no longer passes for its temperature. */
const IDLE_MS = 15 * MINUTE_MS;

export const isDrive = ({ kind }: Sensor) => kind === "drivetemp" || kind === "nvme";

function sensorIn(folder: string) {
  const kind = readText(`${folder}/type`) ?? readText(`${folder}/name`);
  const file = namesIn(folder).find((name) => /^temp(\d+_input)?$/.test(name));
  if (!kind || !file) return [];

  const path = `${folder}/${file}`;
  const entry = folder.split("/").at(-1)!;
  const [disk] = kind === "drivetemp" ? namesIn(`${folder}/device/block`) : [];
  const drive = kind === "nvme" ? namesIn(`${folder}/device`).find((name) => /^nvme\d/.test(name)) : disk;
  return [{ kind, path, entry, drive, countsPath: disk && `${folder}/device/block/${disk}/stat` }];
}

export function sensors(root = "/sys/class"): Sensor[] {
  if (!mayUseLibc()) return [];

  const folders = ["thermal", "hwmon"].flatMap((group) =>
    namesIn(`${root}/${group}`).map((entry) => `${root}/${group}/${entry}`)
  );
  const all = folders.flatMap(sensorIn);

  return all.map((sensor) => {
    const { kind, path, entry, drive, countsPath } = sensor;
    const alike = all.filter((other) => other.kind === kind);
    const numbered = `${kind}:${alike.indexOf(sensor) + 1}`;
    const name = drive ?? (alike.length > 1 ? numbered : kind);
    const aliases = [name, kind, numbered, entry].map((alias) => alias.toLowerCase());
    return { kind, name, aliases, path, countsPath };
  });
}

/** The one with that name, or else the processor's. Of several, it is the first that works. */
export function chooseSensor(all: readonly Sensor[], name?: string): Sensor | undefined {
  const alias = name?.toLowerCase().replace(/^\/dev\//, "");
  const matches = alias === undefined
    ? PROCESSOR.flatMap((pattern) => all.filter(({ kind }) => pattern.test(kind)))
    : all.filter(({ aliases }) => aliases.includes(alias));
  return matches.find((sensor) => isDrive(sensor) || celsius(sensor) !== undefined) ?? matches.at(0);
}

function toCelsius(text = ""): number | undefined {
  const degrees = parseInt(text) / 1000;
  return Number.isFinite(degrees) ? degrees : undefined;
}

/** Not for a drive, which can take seconds to answer. */
export function celsius({ path }: Sensor): number | undefined {
  return toCelsius(readText(path));
}

/**
 * A reading can restart a drive's spin-down timer. So after the first, a drive is read only when it has worked since
 * the call before, which has restarted that timer anyway.
 */
export function driveReader({ kind, path, countsPath }: Sensor): (now: number) => Promise<number | "idle" | undefined> {
  let reading: Promise<number | undefined> | undefined;
  let readAt = -Infinity;
  let lastCounts: string | undefined;

  return async (now) => {
    // The sectors read and written. Other fields also count commands such as this reading.
    const fields = countsPath === undefined ? undefined : readText(countsPath)?.split(/\s+/);
    const counts = fields && `${fields[2]} ${fields[6]}`;
    const isIdle = counts !== undefined && counts === lastCounts;
    lastCounts = counts;

    const spinningMs = counts === undefined ? DRIVE_MS.unknown : DRIVE_MS.busy;
    if (!isIdle && now - readAt >= (kind === "nvme" ? DRIVE_MS.solid : spinningMs)) {
      readAt = now;
      reading = readValue(path).then(toCelsius);
    }
    return isIdle && now - readAt >= IDLE_MS ? "idle" : await reading;
  };
}
