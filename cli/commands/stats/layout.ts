/** Fits the machine's readings to a panel of any size. */
import { type Bitmap, type Font, loadFont, measureText } from "../../../mod.ts";
import type { Readings } from "./machine.ts";

interface Row {
  readonly text: string;
  readonly share?: number;
}

function rowsOf({ host, address, cpu, memory, celsius, disk }: Readings): Row[] {
  const gauge = (label: string, share?: number) => ({
    text: `${label} ${(share === undefined ? "n/a" : `${Math.round(100 * share)}%`).padStart(4)}`,
    share,
  });
  return [
    { text: host ?? "no name" },
    { text: address ?? "no address" },
    gauge("CPU ", cpu),
    gauge("RAM ", memory),
    gauge("Disk", disk),
    { text: `Temp ${(celsius === undefined ? "n/a" : `${Math.round(celsius)}°C`).padStart(4)}` },
  ];
}

const heightOf = ({ ascent, descent }: Font) => ascent + descent;

/** The largest font that shows all six rows and any IPv4 address; failing that, the largest that shows two rows. */
export async function statsFont({ width, height }: Bitmap): Promise<Font> {
  const fonts = await Promise.all(["7x14", "6x10", "5x8", "4x6"].map(loadFont));
  const wide = fonts.filter((font) => measureText("255.255.255.255", { font }).width <= width);
  const withRows = (rows: number, among: Font[]) => among.find((font) => rows * heightOf(font) <= height);
  return withRows(6, wide) ?? withRows(2, wide.filter((font) => heightOf(font) <= 8)) ?? fonts.at(-1)!;
}

/** Draws the readings. Where they do not all fit, each `turn` shows the next page of them. */
export function drawStats(canvas: Bitmap, readings: Readings, { font, turn }: { font: Font; turn: number }): void {
  const { width } = canvas;
  // An address is no use cut short, so on a narrow panel it takes more rows.
  const letters = Math.max(1, Math.floor(width / measureText("0", { font }).width));
  const rows = rowsOf(readings).flatMap((row, index): Row[] => {
    if (row.text.length <= letters || index === 0) return [row];
    const parts = index === 1 ? row.text.match(new RegExp(`.{1,${letters}}`, "g"))! : row.text.split(/ +/);
    return parts.map((text) => ({ text }));
  });

  const pages = Math.ceil(rows.length / Math.floor(canvas.height / heightOf(font)));
  const perPage = Math.ceil(rows.length / pages);
  const pitch = Math.min(Math.floor(canvas.height / perPage), 2 * heightOf(font));
  canvas.clear();

  rows.slice(turn % pages * perPage).slice(0, perPage).forEach(({ text, share }, index) => {
    const y = index * pitch;
    const x = measureText(`${text} `, { font }).width;
    canvas.text(text, 0, y, { font, width, wrap: false, ellipsis: true });

    if (share !== undefined && width - x >= 12) {
      canvas.progressBar(share, { x, y, width: width - x, height: font.ascent });
    }
  });
}
