/** The overview page, with one reading of each subject. */
import type { Flags } from "../../flags/flags.ts";
import { address } from "./address.ts";
import { readDisk } from "./disk.ts";
import { memory, watchCpu } from "./machine.ts";
import { attempt, CACHE_MS, cached, inBackground, type Source } from "./reading.ts";
import { degrees, overviewRows, type Rows } from "./rows.ts";
import { watchProcessor } from "./temperature.ts";

export function overviewPage({ fahrenheit }: Flags): Source {
  const readNames = cached(CACHE_MS.rare, () => ({ host: attempt(Deno.hostname), address: attempt(address)?.address }));
  const readCpu = watchCpu();
  const readMemory = cached(CACHE_MS.slow, memory);
  const readCelsius = watchProcessor();
  const root = inBackground(() => readDisk("/"));

  function rows(): Rows {
    const celsius = readCelsius();
    const disk = root.latest();
    return overviewRows({
      ...readNames(),
      cpu: attempt(readCpu),
      memory: readMemory(),
      disk: typeof disk === "string" ? undefined : disk,
      temperature: celsius === undefined ? undefined : degrees(celsius, fahrenheit),
    });
  }
  return { rows, firstReading: root.firstReading };
}
