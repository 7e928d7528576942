/** The one rule for when a display is bright, dim or dark. */
import { invalid } from "../../../support/errors.ts";

export type Light = "bright" | "dim" | "dark";

/** Minutes since midnight. */
type Hours = readonly [from: number, to: number];

export interface LightRule {
  readonly dimAfterMs: number;
  readonly sleepAfterMs: number;
  readonly dimHours?: Hours;
  readonly offHours?: Hours;
}

export interface Moment {
  readonly date: Date;
  /** Since the last activity of any kind. */
  readonly idleMs: number;
  /** Since somebody last woke the display, which also outranks the hours. */
  readonly wokenMs: number;
}

const MINUTE_MS = 60_000;
const DAY_MINUTES = 24 * 60;
const WOKEN_MS = 30_000;

/** It is NaN for what is no time of day. The last is 24:00. */
function minuteOf(time: string): number {
  const [, hour, minute = 0] = /^\s*(\d\d?)(?::([0-5]\d))?\s*$/.exec(time) ?? [];
  const minutes = 60 * Number(hour) + Number(minute);
  return minutes <= DAY_MINUTES ? minutes : NaN;
}

export function hoursOf(text: string | undefined): Hours | undefined {
  if (text === undefined) return undefined;

  const [from, to, ...more] = String(text).split(/[-–]/).map(minuteOf);
  const isEmpty = from === to || (from === DAY_MINUTES && to === 0);
  if (from >= 0 && to >= 0 && more.length === 0 && !isEmpty) return [from, to];
  throw invalid(`Cannot read the hours "${text}": write two different times of day, such as 22:00-07:00`);
}

function isWithin(hours: Hours | undefined, date: Date): boolean {
  if (!hours) return false;

  const [from, to] = hours;
  const minute = 60 * date.getHours() + date.getMinutes();
  return from < to ? minute >= from && minute < to : minute >= from || minute < to;
}

/** The light at some moment, and for how long that is sure to hold. */
export function lightAt(rule: LightRule, { date, idleMs, wokenMs }: Moment): { light: Light; forMs: number } {
  const { dimAfterMs, sleepAfterMs, dimHours, offHours } = rule;
  const rests = (afterMs: number, hours?: Hours) => idleMs >= afterMs || (wokenMs >= WOKEN_MS && isWithin(hours, date));

  let light: Light = "bright";
  if (rests(dimAfterMs, dimHours)) light = "dim";
  if (rests(sleepAfterMs, offHours)) light = "dark";

  const waits = [dimAfterMs - idleMs, sleepAfterMs - idleMs];
  // The time of day is read each minute, since a board without a clock has it set some time after boot.
  if (dimHours || offHours) waits.push(WOKEN_MS - wokenMs, MINUTE_MS - date.getTime() % MINUTE_MS);
  return { light, forMs: Math.min(...waits.filter((ms) => ms > 0)) };
}
