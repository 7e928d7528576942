/** Finds text on the glass by its pixels. */
import { Bitmap, loadFont } from "../../mod.ts";
import { sansNames } from "../../graphics/text/sans.ts";
import { testScreen } from "../../testing/mod.ts";

export const JOYSTICK = ["up", "down", "left", "right", "center"];
const FONTS = await Promise.all(sansNames.map((name) => loadFont(name)));

/** The rows and columns of a picture that have ink. */
function inkOf(picture) {
  const rows = String(picture).split("\n");
  const lit = rows.filter((row) => row.includes("#"));
  const left = Math.min(...lit.map((row) => row.indexOf("#")));
  const right = Math.max(...lit.map((row) => row.lastIndexOf("#")));
  return rows.slice(rows.indexOf(lit[0]), rows.lastIndexOf(lit.at(-1)) + 1).map((row) => row.slice(left, right + 1));
}

function contains(rows, ink) {
  return rows.some((row, y) => {
    for (let x = row.indexOf(ink[0]); x >= 0; x = row.indexOf(ink[0], x + 1)) {
      if (ink.every((line, at) => rows[y + at]?.startsWith(line, x))) return true;
    }
    return false;
  });
}

/** Whether a picture has some text, whole, in any sans font: "lit", "reversed", or false. */
export function findText(picture, text) {
  const rows = String(picture).split("\n");
  for (const font of FONTS) {
    const sample = new Bitmap(48 * text.length, 64);
    sample.text(text, 2, 0, { font });
    const ink = inkOf(sample);
    if (contains(rows, ink)) return "lit";
    if (contains(rows, ink.map((row) => row.replace(/./g, (mark) => mark === "#" ? "." : "#")))) return "reversed";
  }
  return false;
}

/** Looks at the glass, where `text()` would say what was drawn. */
export const shows = (app, text) => findText(app.emulator.picture(), text);

/** A test whose problems are expected, and are kept in `warnings`. */
export async function withWarnings(screen, options = {}) {
  const warnings = [];
  return { ...await testScreen(screen, { ...options, warn: (text) => warnings.push(text) }), warnings };
}
