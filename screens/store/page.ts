/** What a page holds. Without its functions, it is plain data. */
import type { Bitmap, Box, IconName } from "../../mod.ts";
import type { Context, Screen } from "../screen.ts";

/** A value, or a function that reads it. The function is called about once a second while its page shows. */
export type Reading<T> = T | (() => T | Promise<T>);

/** A row. Every key is optional. */
export interface RowFields {
  /** At the left. */
  readonly icon?: Reading<IconName | undefined>;
  /** At the left. It is cut before the value is. */
  readonly label?: Reading<string | number | undefined>;
  /** At the right. It is never cut, and moves if it has to. */
  readonly value?: Reading<string | number | undefined>;
  /** From 0 to 1, or within `range`. Without a `value`, its percentage is shown. */
  readonly bar?: Reading<number | undefined>;
  /** As large as the room allows. */
  readonly big?: Reading<string | number | undefined>;
  /** A history, which takes the room that is left. `null` is a gap. */
  readonly chart?: Reading<readonly (number | null)[] | undefined>;
  /** The values at the two ends of this row's `chart` or `bar`. */
  readonly range?: readonly [low: number, high: number];
  /** A QR code, on a screen of its own. A panel that is too small for it shows the text. */
  readonly qr?: Reading<string | undefined>;
  /** A picture. It is shrunk if it does not fit. */
  readonly image?: Reading<Bitmap | undefined>;
  /** Draws within its box, at each reading of the page, and whenever it asks to with `context.redraw`. */
  readonly draw?: (canvas: Bitmap, box: Box, context: Pick<Context, "now" | "redraw">) => void;
  /** In pixels, for this row's `draw`, `chart` or `image`. Without it, the first two take the room that is left. */
  readonly height?: number;
}

/** A row whose chart gains a point each time that its page is shown with `show`, or its function is read. */
export interface HistoryRow extends Omit<RowFields, "chart"> {
  /** The newest point. `null` is a gap. */
  readonly chart: Reading<number | null | undefined>;
}

/** A row with keys, a text that moves if it is too long, or a function that draws into the room that is left. */
export type Row = RowFields | HistoryRow | string | number | ((canvas: Bitmap, box: Box) => void);

/** A page. Rows that do not fit the panel spill into further screens. */
export interface Page {
  /** Stands on each of its screens, shortened if it is too long. */
  readonly title?: string;
  /** From top to bottom. One that is `false`, `null` or `undefined` is left out. */
  readonly rows: Reading<readonly (Row | false | null | undefined)[]>;
  /** When it is shown by `show`, it replaces the page with the same id. */
  readonly id?: string;
  /** Makes it a notice, which is shown at once for this long, and is then gone. */
  readonly seconds?: number;
  /** Puts it over everything and keeps the panel lit, until a press acknowledges it or it is removed. */
  readonly alert?: boolean;
  /** After this many seconds without being shown anew, it is marked with its age. */
  readonly stale?: number;
  /** The screen that the select button opens from this page, such as a menu. */
  readonly open?: Screen;
  /** @internal The places of the rows that a low panel may leave out, from the bottom up. */
  readonly lesserRows?: readonly number[];
}
