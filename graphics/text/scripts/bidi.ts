/** Unicode's bidirectional order. Its tables are loaded only for a font that has use for them. */
import type { Bidi } from "bidi-js";
import type { Cell } from "../cells.ts";

/** The blocks of Hebrew, Arabic and their like, and the marks that ask for their direction. */
export const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f\u202b\u202e\u2067]/;

let bidi: Bidi | undefined;

export async function loadBidi(): Promise<void> {
  // Its types describe an ES module, but Deno is given the CommonJS build, which is the function itself.
  const create: unknown = (await import("bidi-js")).default;
  bidi ??= (create as () => Bidi)();
}

/** A paragraph runs as its first letter does. */
export function startsRightToLeft(paragraph: string): boolean {
  return RIGHT_TO_LEFT.test(/[\p{L}\u200e\u200f]/u.exec(paragraph)?.[0] ?? "");
}

/** The level of each code unit. */
export function levelsOf(text: string, rightToLeft: boolean): Uint8Array | undefined {
  // The library reads code units, and would take both halves of an emoji for left-to-right letters.
  const units = text.replace(/[^\0-\uffff]/gu, (letter) => /\p{L}/u.test(letter) ? "aa" : "**");
  return bidi?.getEmbeddingLevels(units, rightToLeft ? "rtl" : "ltr").levels;
}

/** With brackets and their like turned to face the other way. */
export function mirrored(text: string): string {
  return text.replace(/\p{Bidi_Mirrored}/gu, (letter) => bidi?.getMirroredCharacter(letter) ?? letter);
}

/** One line's cells, from left to right. */
export function visualOrder(cells: readonly Cell[]): Cell[] {
  const ordered = [...cells];
  const levelAt = (at: number) => ordered[at]?.level ?? 0;

  for (let level = cells.reduce((most, cell) => Math.max(most, cell.level ?? 0), 0); level > 0; level--) {
    for (let start = 0; start < ordered.length; start++) {
      let end = start;
      while (levelAt(end) >= level) end++;
      ordered.splice(start, end - start, ...ordered.slice(start, end).reverse());
      start = end;
    }
  }
  return ordered;
}
