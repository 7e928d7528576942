/** The chain of fonts that the tool draws with. */
import { settled } from "../graphics/text/font.ts";
import { parseHex } from "../graphics/text/formats/hex.ts";
import { chainFonts, defaultFont, type Font, loadFont } from "../mod.ts";

const UNIFONT = "/usr/share/unifont/unifont.hex";

/** The system's Unifont, if there is one. It is 4 MB, so it is read only for a character that no other font has. */
function systemFont(): Font {
  let font: Font | null | undefined;

  function read(): Font | null {
    try {
      const granted = Deno.permissions.querySync({ name: "read", path: UNIFONT }).state === "granted";
      return granted ? parseHex(Deno.readTextFileSync(UNIFONT)) : null;
    } catch {
      return null;
    }
  }

  return {
    ascent: 0,
    descent: 0,
    glyph(codePoint) {
      if (font === undefined) font = read();
      return font?.glyph(codePoint);
    },
  };
}

export function withFallbacks(font: Font, ...others: Font[]): Font {
  return chainFonts(font, ...others, defaultFont, settled(systemFont()));
}

/** The fonts that `--font` names. */
export async function fontFrom(list: string | undefined): Promise<Font> {
  const [first = defaultFont, ...others] = await Promise.all(list?.split(",").filter(Boolean).map(loadFont) ?? []);
  return withFallbacks(first, ...others);
}
