/** The system's FreeType and HarfBuzz. Nothing is opened until a font needs it. */
import { FileError } from "../../../support/errors.ts";

/** C's `long` is 32 bits on Windows, and 64 elsewhere. */
const IS_NARROW = Deno.build.os === "windows";

/** Where the fields are, in bytes, of FT_FaceRec, FT_GlyphSlotRec, FT_SizeRec and FT_Bitmap_Size. */
export const AT = IS_NARROW
  ? { flags: 8, strikeCount: 40, strikes: 48, charmaps: 64, slot: 120, size: 128, charmap: 136, long: 4 }
  : { flags: 16, strikeCount: 56, strikes: 64, charmaps: 80, slot: 152, size: 160, charmap: 168, long: 8 };
export const IN_SLOT = IS_NARROW
  ? { metrics: 48, advance: 88, bitmap: 104, left: 144, top: 148 }
  : { metrics: 48, advance: 128, bitmap: 152, left: 192, top: 196 };
export const IN_SIZE = IS_NARROW ? { ascender: 36, descender: 40 } : { ascender: 48, descender: 56 };
export const IN_STRIKE = IS_NARROW ? { pixels: 12, length: 16 } : { pixels: 24, length: 32 };

// A `long` is passed as "isize": it goes in a register, of which Windows reads the low half.
const FREETYPE = {
  FT_Init_FreeType: { parameters: ["buffer"], result: "i32" },
  FT_New_Memory_Face: { parameters: ["pointer", "buffer", "isize", "isize", "buffer"], result: "i32" },
  FT_Done_Face: { parameters: ["pointer"], result: "i32" },
  FT_Set_Pixel_Sizes: { parameters: ["pointer", "u32", "u32"], result: "i32" },
  FT_Select_Size: { parameters: ["pointer", "i32"], result: "i32" },
  FT_Set_Charmap: { parameters: ["pointer", "pointer"], result: "i32" },
  FT_Get_Char_Index: { parameters: ["pointer", "usize"], result: "u32" },
  FT_Load_Glyph: { parameters: ["pointer", "u32", "i32"], result: "i32" },
  FT_Render_Glyph: { parameters: ["pointer", "i32"], result: "i32" },
  FT_Get_Kerning: { parameters: ["pointer", "u32", "u32", "u32", "buffer"], result: "i32" },
  FT_Get_BDF_Charset_ID: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
} as const;

const HARFBUZZ = {
  hb_ft_font_create_referenced: { parameters: ["pointer"], result: "pointer" },
  hb_font_destroy: { parameters: ["pointer"], result: "void" },
  hb_buffer_create: { parameters: [], result: "pointer" },
  hb_buffer_clear_contents: { parameters: ["pointer"], result: "void" },
  hb_buffer_add_utf16: { parameters: ["pointer", "buffer", "i32", "u32", "i32"], result: "void" },
  hb_buffer_set_direction: { parameters: ["pointer", "i32"], result: "void" },
  hb_buffer_guess_segment_properties: { parameters: ["pointer"], result: "void" },
  hb_shape: { parameters: ["pointer", "pointer", "pointer", "u32"], result: "void" },
  hb_buffer_get_glyph_infos: { parameters: ["pointer", "buffer"], result: "pointer" },
  hb_buffer_get_glyph_positions: { parameters: ["pointer", "pointer"], result: "pointer" },
} as const;

export type FreeType = Deno.DynamicLibrary<typeof FREETYPE>["symbols"];
export type HarfBuzz = Deno.DynamicLibrary<typeof HARFBUZZ>["symbols"];

const INSTALL: Record<string, string> = {
  darwin: "brew install freetype harfbuzz",
  windows: "put freetype.dll and harfbuzz.dll on the PATH",
};

function namesOf(name: string, version: number): string[] {
  if (Deno.build.os === "windows") return [`${name}.dll`, `lib${name}-${version}.dll`];
  if (Deno.build.os !== "darwin") return [`lib${name}.so.${version}`];
  return ["", "/opt/homebrew/lib/", "/usr/local/lib/"].map((folder) => `${folder}lib${name}.${version}.dylib`);
}

function open<T extends Deno.ForeignLibraryInterface>(names: string[], symbols: T): Deno.DynamicLibrary<T> | undefined {
  for (const name of names) {
    try {
      return Deno.dlopen(name, symbols);
    } catch (cause) {
      if (!(cause instanceof Deno.errors.NotCapable)) continue;
      throw new FileError("unreadable", "FreeType reads this kind of font; run with --allow-ffi", { cause });
    }
  }
  return undefined;
}

/** The pointer that a function left in a buffer. */
export function pointerIn(buffer: BigUint64Array): Deno.PointerObject {
  return Deno.UnsafePointer.create(buffer[0])!;
}

let freeType: { ft: FreeType; library: Deno.PointerObject } | undefined;
let harfBuzz: HarfBuzz | null | undefined;

export function loadFreeType(): { ft: FreeType; library: Deno.PointerObject } {
  if (freeType) return freeType;

  const ft = open(namesOf("freetype", 6), FREETYPE)?.symbols;
  const library = new BigUint64Array(1);
  if (!ft || ft.FT_Init_FreeType(library) !== 0) {
    const remedy = INSTALL[Deno.build.os] ?? "sudo apt install libfreetype6 libharfbuzz0b";
    throw new FileError("unreadable", `FreeType reads this kind of font, and it is not installed; ${remedy}`);
  }
  freeType = { ft, library: pointerIn(library) };
  return freeType;
}

/** Most text is readable without it. */
export function loadHarfBuzz(): HarfBuzz | null {
  if (harfBuzz === undefined) harfBuzz = open(namesOf("harfbuzz", 0), HARFBUZZ)?.symbols ?? null;
  return harfBuzz;
}
