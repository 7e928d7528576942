/** Chooses and places the glyphs for a run of text. */
import { INVISIBLE } from "../cells.ts";
import { type Face, UNITS } from "./face.ts";
import type { HarfBuzz } from "./libraries.ts";

/** In pixels, with y upwards. */
export interface Placement {
  readonly index: number;
  readonly cluster: number;
  readonly x: number;
  readonly y: number;
  advance: number;
}

const LEFT_TO_RIGHT = 4;
const RIGHT_TO_LEFT = 5;
/** The size of both hb_glyph_info_t and hb_glyph_position_t. */
const RECORD = 20;

let buffer: Deno.PointerValue;
// These are kept, since handing a new array to a library costs more than shaping a line does.
const count = new Uint32Array(1);
let units = new Uint16Array(256);

export function shapeFully(hb: HarfBuzz, face: Face, text: string, rightToLeft: boolean): Placement[] {
  if (units.length < text.length) units = new Uint16Array(text.length);
  for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);

  buffer ??= hb.hb_buffer_create();
  hb.hb_buffer_clear_contents(buffer);
  hb.hb_buffer_add_utf16(buffer, units, text.length, 0, text.length);
  hb.hb_buffer_set_direction(buffer, rightToLeft ? RIGHT_TO_LEFT : LEFT_TO_RIGHT);
  hb.hb_buffer_guess_segment_properties(buffer);
  hb.hb_shape(face.shaper, buffer, null, 0);

  const infos = new Deno.UnsafePointerView(hb.hb_buffer_get_glyph_infos(buffer, count)!);
  const positions = new Deno.UnsafePointerView(hb.hb_buffer_get_glyph_positions(buffer, null)!);
  const placements: Placement[] = [];

  for (let at = 0; at < count[0] * RECORD; at += RECORD) {
    placements.push({
      index: infos.getUint32(at),
      cluster: infos.getUint32(at + 8),
      advance: positions.getInt32(at) / UNITS,
      x: positions.getInt32(at + 8) / UNITS,
      y: positions.getInt32(at + 12) / UNITS,
    });
  }
  return placements;
}

/** Without HarfBuzz: a glyph for each character, with the font's plain kerning table. */
export function shapeSimply(
  face: Face,
  text: string,
  rightToLeft: boolean,
  find: (code: number) => { index: number; advance: number },
): Placement[] {
  const placements: Placement[] = [];
  let cluster = 0;

  for (const letter of text) {
    if (letter.search(INVISIBLE) < 0) placements.push({ ...find(letter.codePointAt(0)!), cluster, x: 0, y: 0 });
    cluster += letter.length;
  }

  if (rightToLeft) placements.reverse();
  for (let at = 1; at < placements.length; at++) {
    placements[at - 1].advance += face.kerning(placements[at - 1].index, placements[at].index);
  }
  return placements;
}
