/** The temperature pages: one sensor's, and that of all drives. */
import { listOf } from "../../../support/errors.ts";
import type { Flags } from "../../flags/flags.ts";
import { report } from "../../printing/output.ts";
import { CACHE_MS, cached, inBackground, type Source, type Watched } from "./reading.ts";
import { degrees, type Rows, warningRows } from "./rows.ts";
import { celsius, chooseSensor, driveReader, isDrive, type Sensor, sensors } from "./sensors.ts";

type Reading = number | "idle" | undefined;

/** Pages share these, so that a drive on two of them is not read twice. */
const drives = new Map<string, Watched<Reading>>();

function watchDrive(sensor: Sensor): Watched<Reading> {
  const key = `${sensor.name} ${sensor.path}`;
  if (!drives.has(key)) {
    const read = driveReader(sensor);
    drives.set(key, inBackground(() => read(performance.now())));
  }
  return drives.get(key)!;
}

/** The processor's, in degrees Celsius. */
export function watchProcessor(): () => number | undefined {
  const find = cached(CACHE_MS.rare, () => chooseSensor(sensors()));
  let sensor: Sensor | undefined;

  return cached(CACHE_MS.slow, () => {
    sensor ??= find();
    const value = sensor && celsius(sensor);
    if (value === undefined) sensor = undefined;
    return value;
  });
}

function drivesPage({ fahrenheit }: Flags): Source {
  const list = cached(CACHE_MS.rare, () => sensors().filter(isDrive));
  if (!list()?.length) report('No drive has a sensor: for SATA drives, run "sudo modprobe drivetemp"');

  function rows(): Rows {
    const all = (list() ?? []).map((sensor) => ({ label: sensor.name, reading: watchDrive(sensor).latest() }));
    if (all.length === 0) return warningRows("No sensor");

    const heat = (reading: Reading) => typeof reading === "number" ? reading : 0;
    all.sort((a, b) => heat(b.reading) - heat(a.reading));
    return all.map(({ label, reading = "?" }) => ({
      label,
      value: typeof reading === "number" ? degrees(reading, fahrenheit) : reading,
    }));
  }

  const firstReading = () => Promise.all((list() ?? []).map((sensor) => watchDrive(sensor).firstReading()));
  return { title: "Drives", lesserRows: [], rows, firstReading };
}

function sensorRows(value: number, { fahrenheit }: Flags): Rows {
  return [{ icon: "thermometer", big: degrees(value, fahrenheit) }, { chart: Math.round(value) }];
}

function namedPage(name: string, flags: Flags): Source {
  // It is looked for again and again, since drives come and go, and their sensors' numbers with them.
  const find = cached(CACHE_MS.rare, () => chooseSensor(sensors(), name));
  if (!find()) {
    const names = sensors().map((sensor) => sensor.name);
    report(`There is no sensor "${name}": this machine has ${listOf(names) || "none"}`);
  }

  function rows(): Rows {
    const sensor = find();
    if (!sensor) return warningRows("No sensor");

    const reading = isDrive(sensor) ? watchDrive(sensor).latest() : celsius(sensor);
    if (reading === "idle") return [{ icon: "disk", label: "Idle" }];
    return reading === undefined ? warningRows("No answer") : sensorRows(reading, flags);
  }

  async function firstReading(): Promise<void> {
    const sensor = find();
    if (sensor && isDrive(sensor)) await watchDrive(sensor).firstReading();
  }
  return { title: name, rows, firstReading };
}

export function temperaturePage(name: string | undefined, flags: Flags): Source {
  if (name === "drives") return drivesPage(flags);
  if (name !== undefined) return namedPage(name, flags);

  const read = watchProcessor();
  function rows(): Rows {
    const value = read();
    return value === undefined ? warningRows("No sensor") : sensorRows(value, flags);
  }
  return { title: "Temperature", rows };
}
