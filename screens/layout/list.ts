/** Lays out a menu's lines, with the chosen one marked. It is a pure function of them and the room. */
import type { Bitmap, Box, Font, IconName } from "../../mod.ts";
import type { Part } from "./parts.ts";
import { highest, isLow, isNarrow, isTall, type Room } from "./room.ts";
import { sum } from "./rows/column.ts";
import { ICON, iconPart, type Line, lineBlock, SPACE } from "./rows/line.ts";
import { extentOf, type Fonts } from "./text.ts";
import { fullTitle, lowTitle, type Titled } from "./title.ts";

/** What stands at the right of a line in place of a value. */
export type Sign = "on" | "off" | "more" | IconName;

export interface ListLine extends Line {
  readonly sign?: Sign;
}

export interface List {
  readonly title?: string;
  /** Those near the chosen one, which begin at `offset` among all `count`. */
  readonly lines: readonly ListLine[];
  readonly offset?: number;
  readonly count?: number;
  readonly chosen: number;
  /** Whether the chosen line's value is being changed. */
  readonly isEditing: boolean;
  /** The first line that showed last time. The list scrolls only as far as it must. */
  readonly first: number;
}

export interface ListLayout {
  readonly parts: Part[];
  /** To be drawn in reverse. */
  readonly highlight?: Box;
  readonly first: number;
}

const SWITCH = { width: 14, height: 8 };
const ARROW = { width: 4, height: 7 };
const PADDING = 2;
const SCROLL_BAR = 3;

function drawSwitch(canvas: Bitmap, { x, y, width, height }: Box, isOn: boolean): void {
  canvas.rect(x, y, width, height, { radius: 3, fill: isOn });
  canvas.rect(isOn ? x + width - 6 : x + 2, y + 2, 4, 4, { radius: 1, fill: true, ink: isOn ? "dark" : "lit" });
}

function drawArrow(canvas: Bitmap, { x, y }: Box): void {
  canvas.line(x, y, x + 3, y + 3);
  canvas.line(x, y + 6, x + 3, y + 3);
}

/** At the right of a line, and in the middle of its height. */
function signPart(sign: Sign, line: Box): Part {
  const isSwitch = sign === "on" || sign === "off";
  const other = sign === "more" ? ARROW : { width: ICON, height: ICON };
  const { width, height } = isSwitch ? SWITCH : other;
  const box = { x: line.x + line.width - width, y: line.y + (line.height - height >> 1), width, height };

  if (isSwitch) return { box, draw: (canvas) => drawSwitch(canvas, box, sign === "on") };
  return sign === "more" ? { box, draw: drawArrow } : iconPart(sign, box.x, box.y);
}

function scrollBar({ x, y, width, height }: Box, chosen: number, count: number): Part {
  const box = { x: x + width - 2, y, width: 2, height };
  const length = Math.max(3, Math.round(height / count));
  function draw(canvas: Bitmap): void {
    for (let along = 0; along < height; along += 2) canvas.setPixel(box.x + 1, y + along);
    canvas.rect(box.x, y + (height - length) * chosen / (count - 1), 2, length, { fill: true });
  }
  return { box, draw };
}

/** Only the chosen line's label moves. A label that the value leaves no room for goes before it, as one text. */
function lineParts(
  { sign, ...line }: ListLine,
  slot: Box,
  state: "plain" | "chosen" | "editing",
  style: { fonts: Fonts; font: Font },
): Part[] {
  const padding = isNarrow(slot) ? 1 : PADDING;
  const inner = { ...slot, x: slot.x + padding, width: slot.width - 2 * padding };
  const mark = sign && inner.width >= SWITCH.width ? [signPart(sign, inner)] : [];
  const width = inner.width - (mark[0] ? mark[0].box.width + SPACE / 2 : 0);
  if (width < ICON) return lineParts({ label: `${line.label} ${sign === "more" ? "›" : sign}` }, slot, state, style);

  const block = lineBlock(line, { ...style, width, height: slot.height });
  const parts = block.place({ ...inner, y: slot.y + (slot.height - block.least + 1 >> 1), width });
  const hasLabel = parts.some((part) => "isCut" in part);
  if (!hasLabel && line.label && state !== "editing") {
    return lineParts({ label: `${line.label}: ${line.value?.text}` }, slot, state, style);
  }
  return [...parts.map((part) => "isCut" in part ? { ...part, isCut: state !== "chosen" } : part), ...mark];
}

function slotsIn(box: Box, count: number, least: number, scrolls: boolean): Box[] {
  const height = Math.min(least + 3, Math.floor(box.height / count));
  const top = box.y + (scrolls ? box.height - count * height >> 1 : 0);
  const width = box.width - (scrolls ? SCROLL_BAR : 0);
  return Array.from({ length: count }, (_, at) => ({ x: box.x, y: top + at * height, width, height }));
}

/** A low panel has a title only if two lines fit under it. */
function titleOver(title: string, lineHeight: number, room: Room, fonts: Fonts): Titled | undefined {
  if (!isLow(room.box)) return fullTitle(title, room, fonts);

  const forms = [fonts.bold[0], fonts.small, fonts.tiny].map((font) => lowTitle(title, font, room));
  return forms.find(({ boxes }) => boxes.some(({ height }) => height >= 2 * lineHeight));
}

export function layOutList(
  { title, lines, offset = 0, count = lines.length, chosen, isEditing, first: before }: List,
  room: Room,
  fonts: Fonts,
): ListLayout {
  const { box, bands } = room;
  const larger = { fonts, font: fonts.body[1], width: box.width - SCROLL_BAR - 2 * PADDING, height: box.height };
  const isRoomy = isTall(box) && !lines.some((line) => lineBlock(line, larger).isCramped);
  const usual = fonts.body[Number(isRoomy)];
  const font = isNarrow(box) ? fonts.small : usual;

  const { above, below } = extentOf(
    `0g${lines.map(({ label, value }) => `${label}${value?.text ?? ""}`).join("")}`,
    font,
  );
  const least = Math.max(above, ICON) + below + 1;
  const head = title ? titleOver(title, least, room, fonts) : undefined;
  const boxes = head?.boxes ?? [highest(bands)];
  const counts = boxes.map((each) => Math.max(Number(each === highest(boxes)), Math.floor(each.height / least)));
  const shown = sum(counts);
  const first = Math.max(0, Math.min(Math.max(before, chosen - shown + 1), chosen, count - shown));
  const scrolls = count > shown;
  const slots = boxes.flatMap((each, at) => slotsIn(each, counts[at], least, scrolls));

  const body = { ...boxes[0], height: boxes.at(-1)!.y + boxes.at(-1)!.height - boxes[0].y };
  const parts = [...head?.parts ?? [], ...scrolls ? [scrollBar(body, chosen, count)] : []];
  const chosenState = isEditing ? "editing" : "chosen";
  let highlight: Box | undefined;

  for (const [at, line] of lines.slice(first - offset, first - offset + shown).entries()) {
    const slot = slots[at];
    const isChosen = first + at === chosen;
    const own = lineParts(line, slot, isChosen ? chosenState : "plain", { fonts, font });
    parts.push(...own);
    if (!isChosen) continue;

    const left = isEditing ? Math.max(slot.x, own.at(-1)!.box.x - PADDING) : slot.x;
    highlight = { ...slot, x: left, width: slot.x + slot.width - left };
  }
  return { parts, highlight, first };
}
