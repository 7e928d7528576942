/** A font file that FreeType has open at one size. */
import { FileError } from "../../../support/errors.ts";
import { damaged } from "../../../support/files.ts";
import { type Glyph, MAX_GLYPH_SIDE } from "../font.ts";
import { AT, IN_SIZE, IN_SLOT, IN_STRIKE, loadFreeType, loadHarfBuzz, pointerIn } from "./libraries.ts";

const SCALABLE = 1;
const LOAD_TARGET_MONO = 2 << 16;
const RENDER_MONO = 2;
const PIXELS_MONO = 1;
const PIXELS_GRAY = 2;
const UNIMPLEMENTED_FEATURE = 7;
/** FreeType and HarfBuzz count in these parts of a pixel. */
export const UNITS = 64;

const view = (pointer: Deno.PointerValue) => new Deno.UnsafePointerView(pointer!);

/** The rows of an FT_Bitmap, one bit to a pixel. Colour is not drawn. */
function rowsOf(slot: Deno.UnsafePointerView, width: number, height: number): Uint8Array | undefined {
  const stride = Math.ceil(width / 8);
  const rows = new Uint8Array(stride * height);
  if (rows.length === 0) return rows;

  const pitch = slot.getInt32(IN_SLOT.bitmap + 8);
  const mode = slot.getUint8(IN_SLOT.bitmap + 26);
  if (pitch <= 0 || (mode !== PIXELS_MONO && mode !== PIXELS_GRAY)) return undefined;

  const source = new Uint8Array(pitch * height);
  view(slot.getPointer(IN_SLOT.bitmap + 16)).copyInto(source);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const lit = mode === PIXELS_MONO ? source[y * pitch + (x >> 3)] & 0x80 >> (x & 7) : source[y * pitch + x] >= 128;
      if (lit) rows[y * stride + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return rows;
}

export class Face {
  readonly isScalable: boolean;
  readonly ascent: number;
  readonly descent: number;
  /** False if it numbers its characters in a way of its own. */
  readonly isUnicode: boolean;
  readonly #ft = loadFreeType().ft;
  readonly #face: Deno.PointerObject;
  #shaper?: Deno.PointerValue;

  /** FreeType reads from `bytes` for as long as this is open. */
  constructor(readonly bytes: Uint8Array<ArrayBuffer>, size: number) {
    const made = new BigUint64Array(1);
    const error = this.#ft.FT_New_Memory_Face(loadFreeType().library, bytes, BigInt(bytes.length), 0n, made);
    if (error === UNIMPLEMENTED_FEATURE) {
      throw new FileError("unknown-format", "this system's FreeType was built without its format; convert it to TTF");
    }
    if (error !== 0) throw damaged("font", `FreeType's error ${error}`);

    this.#face = pointerIn(made);
    const face = view(this.#face);
    this.isScalable = (face.getInt32(AT.flags) & SCALABLE) !== 0;
    this.isUnicode = face.getPointer(AT.charmap) !== null;
    if (!this.isUnicode && face.getInt32(AT.charmaps - 8) > 0) {
      this.#ft.FT_Set_Charmap(this.#face, view(face.getPointer(AT.charmaps)).getPointer(0));
    }

    const refusal = this.isScalable ? this.#ft.FT_Set_Pixel_Sizes(this.#face, 0, size) : this.#selectStrike(size);
    const metrics = view(face.getPointer(AT.size));
    this.ascent = Math.max(0, Math.round(metrics.getInt32(IN_SIZE.ascender) / UNITS));
    this.descent = Math.max(0, -Math.round(metrics.getInt32(IN_SIZE.descender) / UNITS));

    if (refusal !== 0 || this.ascent + this.descent > 4 * MAX_GLYPH_SIDE) {
      this.close();
      throw damaged("font", "it has no usable size");
    }
  }

  /** Of the sizes that a bitmap font has, the nearest. */
  #selectStrike(size: number): number {
    const face = view(this.#face);
    const distances = Array.from({ length: face.getInt32(AT.strikeCount) }, (_, index) => {
      const pixels = view(face.getPointer(AT.strikes)).getInt32(index * IN_STRIKE.length + IN_STRIKE.pixels) / UNITS;
      return Math.abs(pixels - size);
    });
    return this.#ft.FT_Select_Size(this.#face, distances.indexOf(Math.min(...distances)));
  }

  /** What a PCF file calls its numbering, such as "KOI8-R". */
  get charset(): string | undefined {
    const encoding = new BigUint64Array(1);
    const registry = new BigUint64Array(1);
    if (this.#ft.FT_Get_BDF_Charset_ID(this.#face, encoding, registry) !== 0) return undefined;
    return [registry, encoding].map((name) => name[0] ? view(pointerIn(name)).getCString() : "").join("-");
  }

  /** HarfBuzz's font for this face. */
  get shaper(): Deno.PointerValue {
    this.#shaper ??= loadHarfBuzz()!.hb_ft_font_create_referenced(this.#face);
    return this.#shaper;
  }

  /** Zero if it has no such character. */
  indexOf(code: number): number {
    return this.#ft.FT_Get_Char_Index(this.#face, BigInt(code));
  }

  kerning(left: number, right: number): number {
    const vector = new Int32Array(4);
    this.#ft.FT_Get_Kerning(this.#face, left, right, 0, vector);
    return vector[0] / UNITS;
  }

  /** Hinted for one bit a pixel, as Pillow does it. A glyph that is broken or too large counts as missing. */
  render(index: number): Glyph | undefined {
    if (this.#ft.FT_Load_Glyph(this.#face, index, LOAD_TARGET_MONO) !== 0) return undefined;

    const pointer = view(this.#face).getPointer(AT.slot);
    const slot = view(pointer);
    const side = Math.max(slot.getInt32(IN_SLOT.metrics), slot.getInt32(IN_SLOT.metrics + AT.long)) / UNITS;
    if (side > 2 * MAX_GLYPH_SIDE || this.#ft.FT_Render_Glyph(pointer, RENDER_MONO) !== 0) return undefined;

    const height = slot.getUint32(IN_SLOT.bitmap);
    const width = slot.getUint32(IN_SLOT.bitmap + 4);
    const rows = rowsOf(slot, width, height);
    const advance = Math.max(0, Math.round(slot.getInt32(IN_SLOT.advance) / UNITS));
    return rows && { advance, left: slot.getInt32(IN_SLOT.left), top: slot.getInt32(IN_SLOT.top), width, height, rows };
  }

  close(): void {
    if (this.#shaper) loadHarfBuzz()!.hb_font_destroy(this.#shaper);
    this.#ft.FT_Done_Face(this.#face);
  }
}

const MAX_OPEN = 16;
const MAX_OPEN_BYTES = 32 * 2 ** 20;

/** The least recently used comes first. */
const open = new Set<Face>();

function isCrowded(): boolean {
  const bytes = [...new Set([...open].map((face) => face.bytes))].reduce((sum, { length }) => sum + length, 0);
  return open.size > MAX_OPEN || (open.size > 4 && bytes > MAX_OPEN_BYTES);
}

/**
 * Gives a way to a face that opens it when it is needed. A font has no `close`, and the garbage collector cannot see
 * FreeType's memory, so only the faces that were used last stay open.
 */
export function reopening(bytes: Uint8Array<ArrayBuffer>, size: number): () => Face {
  let face: Face | undefined;

  return () => {
    if (face && open.delete(face)) {
      open.add(face);
      return face;
    }

    face = new Face(bytes, size);
    open.add(face);
    for (const oldest of open) {
      if (!isCrowded()) break;
      open.delete(oldest);
      oldest.close();
    }
    return face;
  };
}
