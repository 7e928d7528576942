/** A question or a text that is being entered, over a row of keys to choose from. */
import type { Bitmap, Box, Font } from "../../mod.ts";
import type { Context } from "../screen.ts";
import { layOutPage } from "./page.ts";
import { paint, paintHighlight, type Part } from "./parts.ts";
import { isNarrow, isStrip, isTall, type Room } from "./room.ts";
import { sum } from "./rows/column.ts";
import { extentOf, type Fonts, heightOf, widthOf } from "./text.ts";

export interface Prompt {
  readonly title: string;
  readonly entered?: readonly string[];
  /** Stands in place of what was entered. */
  readonly message?: string;
  readonly keys: readonly string[];
  readonly chosen: number;
}

const PADDING = 3;
/** On a narrow panel, No and Yes only just fit. */
const paddingIn = (row: Box) => row.width < 40 ? 1 : PADDING;
/** On a strip, the keys stand at the right, and take this share of the width. */
const KEYS_SHARE = 0.45;
const LEAST_BAND = 10;

/** The end of the text, as much as fits, and the place of the next letter. */
function tailOf(entered: readonly string[], font: Font, width: number): string {
  let shown = entered.slice(-width);
  let text = `${shown.join("")}_`;
  while (shown.length > 0 && widthOf(text, font) > width) {
    shown = shown.slice(1);
    text = `…${shown.join("")}_`;
  }
  return text;
}

function textParts({ title, entered, message }: Prompt, room: Room, fonts: Fonts): Part[] {
  if (!entered) return layOutPage({ rows: [{ label: title }] }, room, fonts)[0];

  const label = message ?? tailOf(entered, fonts.body[0], room.box.width);
  return layOutPage({ title, rows: [{ label }] }, room, fonts)[0];
}

/** Keys that all fit stand still. Otherwise the chosen one is in the middle, and the row goes round. */
function keyBoxes({ keys, chosen }: Prompt, font: Font, row: Box): Map<number, Box> {
  const widths = keys.map((key) => Math.min(row.width, widthOf(key, font) + 2 * paddingIn(row)));
  const spare = row.width - sum(widths);
  const left = spare >= 0 ? (spare >> 1) + sum(widths.slice(0, chosen)) : row.width - widths[chosen] >> 1;
  const boxes = new Map([[chosen, { ...row, x: row.x + left, width: widths[chosen] }]]);

  for (const direction of [1, -1]) {
    let last = boxes.get(chosen)!;
    for (let next = chosen + direction; spare < 0 || next in keys; next += direction) {
      const index = (next + keys.length) % keys.length;
      const width = widths[index];
      last = { ...row, x: direction > 0 ? last.x + last.width : last.x - width, width };
      if (boxes.has(index) || last.x < row.x || last.x + width > row.x + row.width) break;
      boxes.set(index, last);
    }
  }
  return boxes;
}

/** The row for the keys, and the room that it leaves. */
function split({ box, bands }: Room, height: number): [Box, Room] {
  if (isStrip(box)) {
    const width = Math.round(KEYS_SHARE * box.width);
    const rest = { ...box, width: box.width - width - PADDING };
    const row = { x: box.x + box.width - width, y: box.y + (box.height - height >> 1), width, height };
    return [row, { box: rest, bands: [rest] }];
  }

  const y = box.y + box.height - height;
  const above = (each: Box) => ({ ...each, height: Math.min(each.height, y - 1 - each.y) });
  const rest = bands.map(above).filter((band) => band.height >= LEAST_BAND);
  return [{ ...box, y, height }, { box: above(box), bands: rest.length > 0 ? rest : [above(box)] }];
}

export function paintPrompt(canvas: Bitmap, prompt: Prompt, elapsedMs: number, context: Context, fonts: Fonts): void {
  const { box: glass } = context;
  const font = isNarrow(glass) || isStrip(glass) ? fonts.small : fonts.body[Number(isTall(glass))];
  const letters = prompt.keys.join("");
  const [row, room] = split(context, Math.min(glass.height, heightOf(letters, font) + 2));
  const baseline = row.y + 1 + extentOf(`0${letters}`, font).above;

  const boxes = keyBoxes(prompt, font, row);
  const keys = [...boxes].map(([index, box]) => {
    const inner = { ...box, x: box.x + paddingIn(row), width: box.width - 2 * paddingIn(row) };
    return { box: inner, text: prompt.keys[index], font, baseline };
  });
  paint(canvas, [...textParts(prompt, room, fonts), ...keys], elapsedMs, context);
  paintHighlight(canvas, boxes.get(prompt.chosen)!);
}
