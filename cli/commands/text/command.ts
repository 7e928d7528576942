import { withoutEscapes } from "../../../support/escapes.ts";
import { type IconName, icons, type Size } from "../../../mod.ts";
import { checkRange } from "../../../support/checks.ts";
import { invalid } from "../../../support/errors.ts";
import { nearest } from "../../../support/nearest.ts";
import type { Command } from "../../command.ts";
import { DRAWING, type Flags } from "../../flags/flags.ts";
import { canvasFor } from "../../flags/options.ts";
import { positive } from "../../flags/parse.ts";
import { fontFrom, loadBidiFor, namedFonts, type TextSizing, topOf } from "../../fonts.ts";
import { textFrom } from "../../input.ts";
import { report } from "../../printing/output.ts";
import { showOnce } from "../../session.ts";

const ICON = new RegExp(`:(${Object.keys(icons).join("|")}):`, "g");
const ICON_LIST = '"oled help icons" lists them';
const MOST_WARNINGS = 8;
/** More than any panel shows. */
const CHECKED_LENGTH = 4096;

/** Inside a word, as in a MAC address or a log line, only a name that is nearly an icon's counts. */
function warnOfUnknownIcons(text: string): void {
  const warnings = new Set<string>();
  for (const [, before, name] of text.slice(0, CHECKED_LENGTH).matchAll(/(?<=(\w:?)?):([a-z][\w-]{0,40})(?=:)/gi)) {
    const meant = nearest(name, Object.keys(icons));
    const isInWord = before !== undefined && (!before.endsWith(":") || /^[\da-f]{1,4}$/i.test(name));
    if (isInWord && (!meant || /^[\da-f]+$/i.test(name))) continue;

    warnings.add(`There is no icon :${name}:, so it stays as text: ${meant ? `did you mean :${meant}:?` : ICON_LIST}`);
  }
  for (const warning of [...warnings].slice(0, MOST_WARNINGS)) report(warning);
}

function withIcons(text: string): string {
  const drawn = text.replace(ICON, (_, name: IconName) => icons[name]);
  warnOfUnknownIcons(drawn);
  return drawn;
}

/** Editors and shells leave these, and they would push the text off its place. */
function withoutBlankEnd(text: string): string {
  const lineEnd = text.indexOf("\n", text.trimEnd().length);
  return lineEnd < 0 ? text : text.slice(0, lineEnd);
}

async function styleFor(text: string, { width, height }: Size, flags: Flags): Promise<TextSizing> {
  const scale = flags.magnify === undefined ? undefined : checkRange("--magnify", flags.magnify, [1, 16]);
  if (!flags.largest) return { font: await fontFrom(flags), scale: scale ?? 1 };
  if (flags.size !== undefined) throw invalid("--largest chooses the size: leave out either it or --size");

  const { largestFit } = await import("./largest.ts");
  const still = flags["no-wrap"] ? "lines" : "wrap";
  return await largestFit(text, await namedFonts(flags), {
    width,
    height,
    scale,
    flow: flags.marquee ? "marquee" : still,
  });
}

export const command: Command = {
  usage: "[TEXT...]",
  example: 'oled text "21.5 °C" --largest --panel rb042-7240tswcg01 --bus i2c:1',
  flags: [
    "font",
    "size",
    "largest",
    "magnify",
    "icons",
    "align",
    "vertical-align",
    "no-wrap",
    "marquee",
    "speed",
    ...DRAWING,
  ],
  async run({ words, flags }) {
    if (positive("speed", flags.speed) && !flags.marquee) throw invalid("--speed is for moving text: add --marquee");
    const canvas = canvasFor(flags);
    const plain = withoutBlankEnd(withoutEscapes(await textFrom(words)));
    const text = flags.icons ? withIcons(plain) : plain;
    await loadBidiFor(text);

    const style = await styleFor(text, canvas, flags);
    if (flags.marquee) return await (await import("./marquee.ts")).marquee(text, style, flags);

    const { font, scale, ink } = style;
    const { align, "vertical-align": verticalAlign } = flags;
    const options = { font, scale, align, width: canvas.width, wrap: !flags["no-wrap"], ellipsis: true };

    if (ink) canvas.text(text, 0, Math.floor(topOf(ink, scale, canvas.height, verticalAlign ?? "top")), options);
    else canvas.text(text, 0, 0, { ...options, height: canvas.height, verticalAlign });
    await showOnce(flags, canvas);
  },
};
