/** The rows of the status pages, as pure functions of the readings. A reading that is missing gets no row. */
import type { IconName } from "../../../mod.ts";
import type { HistoryRow, RowFields } from "../../../screens/mod.ts";

export type Rows = (RowFields | HistoryRow | string)[];

/** In bytes. */
export interface Usage {
  readonly used: number;
  readonly total: number;
}

export interface Overview {
  readonly host?: string;
  readonly address?: string;
  readonly cpu?: number;
  /** In place of the history that the store would keep. */
  readonly history?: readonly number[];
  readonly memory?: Usage;
  readonly disk?: Usage;
  readonly temperature?: string;
}

const UNITS = ["B", "kB", "MB", "GB", "TB", "PB"];

export const percent = (share: number) => `${Math.round(100 * share)}%`;
export const shareOf = ({ used, total }: Usage) => Math.round(100 * used / total) / 100;
/** Rounded up, as df does, so that a disk never looks emptier than it is. */
export const diskShare = ({ used, total }: Usage) => Math.ceil(100 * used / total) / 100;

/** In three digits at most, such as "1.2 GB" and "640 MB". */
export function bytes(count: number): string {
  let power = 0;
  while (count / 1000 ** power >= 999.5) power++;

  const scaled = count / 1000 ** power;
  return `${scaled.toFixed(power > 0 && scaled < 9.95 ? 1 : 0)} ${UNITS[power]}`;
}

/** As `df -H` writes a size. */
export function bytesRoundedUp(count: number): string {
  let unit = 1;
  while (count >= 1000 * unit) unit *= 1000;

  const step = unit > 1 && count < 10 * unit ? unit / 10 : unit;
  return bytes(step * Math.ceil(count / step));
}

export function degrees(celsius: number, isFahrenheit = false): string {
  return isFahrenheit ? `${Math.round(32 + 1.8 * celsius)} °F` : `${Math.round(celsius)} °C`;
}

export function rowsFrom(...rows: (Rows[number] | false | undefined)[]): Rows {
  return rows.filter((row) => row !== undefined && row !== false);
}

export function warningRows(label: string): Rows {
  return [{ icon: "warning", label }];
}

export function shareRow(icon: IconName, share: number): HistoryRow {
  return { icon, big: percent(share), chart: Math.round(100 * share), range: [0, 100] };
}

/** It has no title, so that all of it fits one screen of 128x64. */
export function overviewRows({ host, address, cpu, history, memory, disk, temperature }: Overview): Rows {
  return rowsFrom(
    (host ?? address) !== undefined && { label: host, value: address },
    cpu !== undefined && (history ? { ...shareRow("cpu", cpu), chart: history } : shareRow("cpu", cpu)),
    memory && { icon: "memory", label: "RAM", bar: shareOf(memory) },
    disk && { icon: "disk", label: "Disk", bar: diskShare(disk) },
    temperature !== undefined && { icon: "thermometer", label: "Temp", value: temperature },
  );
}

export function uptime(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  return hours < 24 ? `${hours} h ${minutes % 60} min` : `${Math.floor(hours / 24)} d ${hours % 24} h`;
}
