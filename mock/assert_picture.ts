import { Bitmap } from "../graphics/bitmap.ts";

/**
 * Throws unless the glass shows the expected picture, and draws the difference.
 *
 * @param actual An `Emulator`, or any bitmap.
 * @param expected A bitmap of the same size, or ASCII art with `#` for lit and `.` for dark. Art may be smaller than
 * the glass: it stands at the top left, and all the rest must be dark.
 *
 * ```ts
 * import { Bitmap } from "@oledkit/oled";
 *
 * const bitmap = new Bitmap(16, 8);
 * bitmap.rect(0, 0, 4, 3);
 * assertPicture(bitmap, `
 *   ####
 *   #..#
 *   ####
 * `);
 * ```
 */
export function assertPicture(actual: { picture(): Bitmap } | Bitmap, expected: string | Bitmap): void {
  const shown = actual instanceof Bitmap ? actual : actual.picture();
  const wanted = typeof expected === "string" ? Bitmap.from(expected) : expected;
  const smaller = wanted.width < shown.width || wanted.height < shown.height;

  if (wanted.width > shown.width || wanted.height > shown.height || (smaller && wanted === expected)) {
    throw new Error(`The picture is ${shown.width}x${shown.height}, but ${wanted.width}x${wanted.height} was expected`);
  }

  if (shown.equals(wanted)) return;

  const mark = (x: number, y: number) => ".-+#"[2 * Number(shown.getPixel(x, y)) + Number(wanted.getPixel(x, y))];
  const rows = Array.from(
    { length: shown.height },
    (_, y) => Array.from({ length: shown.width }, (_, x) => mark(x, y)).join(""),
  );

  const count = rows.join("").replace(/[.#]/g, "").length;
  if (count === 0) return;

  const drawn = rows.slice(0, rows.findLastIndex((row) => /[^.]/.test(row)) + 1);
  throw new Error(
    `The picture differs in ${count} pixel${count === 1 ? "" : "s"} (+ should be dark, - should be lit):\n` +
      drawn.map((row, y) => `${String(y).padStart(3)} ${row}`).join("\n"),
  );
}
