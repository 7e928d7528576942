/** The points that the rows of one page have been given, one at a time. */
import { isFields, MAX_ROWS } from "./check.ts";

type Points = (number | null)[];

interface History {
  label: string;
  readonly points: Points;
}

const MOST_POINTS = 48;

const wordsOf = (label: string) => label.replace(/[-\d.,]/g, "");

/** A row that takes no points has none. */
function labelOf(row: unknown): string | undefined {
  if (!isFields(row) || !("chart" in row) || Array.isArray(row.chart)) return undefined;
  return typeof row.label === "function" ? "" : String(row.label ?? "");
}

/** What is no number is a gap, and no history begins with one. */
export function addPoint(points: Points, point: unknown): void {
  if (Number.isFinite(point)) points.push(point as number);
  else if (points.length > 0) points.push(null);
  if (points.length > MOST_POINTS) points.shift();
}

export class Histories {
  #all: History[] = [];

  /** The points of each row that takes any. A row is known by its label, or else by that label less its figures. */
  of(rows: readonly unknown[]): (Points | undefined)[] {
    const labels = rows.map(labelOf);
    const free = this.#all;
    function claim(label: string, keyOf: (label: string) => string): History | undefined {
      const at = free.findIndex((each) => keyOf(each.label) === keyOf(label));
      return at < 0 ? undefined : free.splice(at, 1)[0];
    }

    const exact = labels.map((label) => label === undefined ? undefined : claim(label, String));
    const found = labels.map((label, at) =>
      label === undefined ? undefined : { points: [], ...exact[at] ?? claim(label, wordsOf), label }
    );

    // A row that is left out for a while finds its history again.
    this.#all = [...found.filter((each) => each !== undefined), ...free].slice(0, MAX_ROWS);
    return found.map((each) => each?.points);
  }
}
