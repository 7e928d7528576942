/** The badge on a page that has had no news for too long. */
import type { Bitmap, Box } from "../../mod.ts";
import type { Part } from "./parts.ts";
import { highest, isTall, type Room } from "./room.ts";
import { extentOf, type Fonts, widthOf } from "./text.ts";

const UNITS = [["d", 86_400_000], ["h", 3_600_000], ["min", 60_000], ["s", 1000]] as const;
const PADDING = 2;
const GAP = 2;
/** Less than this beside the badge is no room for a page, so the badge goes under it. */
const LEAST_WIDTH = 40;

/** An age in its largest whole unit, and for how long it will read so. */
export function ageOf(ms: number): { text: string; forMs: number } {
  const [unit, unitMs] = UNITS.find(([, each]) => ms >= each) ?? UNITS.at(-1)!;
  return { text: `${Math.floor(ms / unitMs)} ${unit}`, forMs: unitMs - ms % unitMs };
}

/** A lit badge that says "3 h old", and the room that it leaves. */
export function withAge(age: string, room: Room, fonts: Fonts): { badge: Part; room: Room } {
  const main = highest(room.bands);
  const small = main.height >= 16 ? fonts.small : fonts.tiny;
  const font = main.height >= 40 && main.width >= 90 ? fonts.body[0] : small;
  const { above } = extentOf("0d", font);
  const pitch = above + 1;
  const isUnder = isTall(main) && main.width >= LEAST_WIDTH;
  const stacked = main.height >= 3 * pitch + PADDING ? [...age.split(" "), "old"] : [age, "old"];
  const lines = isUnder ? [`${age} old`] : stacked;

  const width = Math.min(main.width, Math.max(...lines.map((line) => widthOf(line, font))) + 2 * PADDING);
  const height = Math.min(main.height, lines.length * pitch + 2 * PADDING - 1);
  const isBeside = !isUnder && (main.width - width - GAP >= LEAST_WIDTH || main.height < 2 * height);
  const box = isBeside
    ? { x: main.x + main.width - width, y: main.y + (main.height - height >> 1), width, height }
    : { x: main.x + (main.width - width >> 1), y: main.y + main.height - height, width, height };

  function draw(canvas: Bitmap): void {
    const top = box.y + (height - lines.length * pitch + 1 >> 1) + above - font.ascent;
    canvas.rect(box.x, box.y, width, height, { fill: true, radius: 2 });
    for (const [at, line] of lines.entries()) {
      canvas.text(line, box.x + (width - widthOf(line, font) + 1 >> 1), top + at * pitch, { font, ink: "dark" });
    }
  }

  const less = (each: Box) =>
    isBeside
      ? { ...each, width: each.width - width - GAP }
      : { ...each, height: Math.min(each.height, box.y - GAP - each.y) };
  return { badge: { box, draw }, room: { box: less(room.box), bands: room.bands.map(less) } };
}
