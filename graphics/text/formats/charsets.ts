/** The numberings that BDF and PCF fonts use besides Unicode. */
import { FileError } from "../../../support/errors.ts";

/** From 128 up. `TextDecoder` does not know this one. */
const CP437 = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0";

/** Unicode and its beginnings, and fonts of pictures that claim no numbering at all. */
const AS_UNICODE = /^-?$|10646|unicode|8859-1$|ascii|646\.1991|fontspecific/;

function decoderFor(charset: string): TextDecoder | undefined {
  const labels = [/(cp|windows-?)(125\d|866)$/.exec(charset)?.[2].replace(/^/, "cp"), charset, charset.split("-")[0]];
  for (const label of labels) {
    try {
      if (label) return new TextDecoder(label);
    } catch {
      // The next spelling may be known.
    }
  }
  return undefined;
}

/** Turns a font's own codes into Unicode. */
export function toUnicodeFrom(name: string, warn: (message: string) => void): (code: number) => number {
  const charset = name.toLowerCase();
  if (AS_UNICODE.test(charset)) return (code) => code;
  if (/^(jis|gb|ksc|big5|cns)/.test(charset)) {
    throw new FileError("unknown-format", `it is numbered in ${name}, not in Unicode; use its ISO10646-1 version`);
  }
  if (/437\b/.test(charset)) return (code) => CP437[code - 128]?.charCodeAt(0) ?? code;

  const decoder = decoderFor(charset);
  if (decoder) return (code) => code > 255 ? code : decoder.decode(Uint8Array.of(code)).codePointAt(0) ?? code;

  warn(`its encoding, ${name}, is unknown, so letters beyond ASCII may be wrong; use its ISO10646-1 version`);
  return (code) => code;
}
