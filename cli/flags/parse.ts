/** Reads flags. Node's `parseArgs` would save few lines, and takes a twentieth of a one-shot's time to load. */
import { busName } from "../../hal/wiring.ts";
import { getBoard } from "../../modules/boards.ts";
import { invalid, listOf } from "../../support/errors.ts";
import { nearest } from "../../support/nearest.ts";
import { fromEnvironment } from "../../support/runtime.ts";
import { type Flag, type FlagName, FLAGS, type Flags } from "./flags.ts";

export interface Arguments {
  readonly flags: Flags;
  readonly words: string[];
}

function envName(flag: string): string {
  return `OLED_${flag.toUpperCase().replaceAll("-", "_")}`;
}

function convert(label: string, flag: Flag, text: string | undefined): string | number | boolean {
  if (flag.value === undefined) {
    if (text === undefined || /^(1|true|yes|on)$/i.test(text)) return true;
    if (/^(0|false|no|off)$/i.test(text)) return false;
    throw invalid(`${label} is on or off, not "${text}"`);
  }

  if (!text) throw invalid(`${label} needs a value: ${label} ${flag.value}`);
  if (flag.choices && !flag.choices.includes(text)) {
    throw invalid(`${label} is ${listOf(flag.choices, "or")}, not "${text}"`);
  }

  if (flag.numeric && !Number.isFinite(Number(text))) throw invalid(`${label} needs a number, not "${text}"`);
  return flag.numeric ? Number(text) : text;
}

function fillFromBoard(flags: Record<string, unknown>): void {
  if (flags.board === undefined) return;
  for (const [name, value] of Object.entries(getBoard(flags.board as string).options)) flags[name] ??= String(value);
}

/** Tells the flags from the words, and checks each flag. */
function split(
  args: readonly string[],
  known: Record<string, Flag>,
): { flags: Record<string, unknown>; words: string[] } {
  const flags: Record<string, unknown> = {};
  const words: string[] = [];
  const rest = [...args];

  while (rest.length > 0) {
    const arg = rest.shift()!;
    if (arg === "--") return { flags, words: [...words, ...rest] };

    // "-" is standard input, and "-5°C" is a temperature.
    if (!/^-[^\d.]/.test(arg)) {
      words.push(arg);
      continue;
    }

    const [, label, inline] = /^([^=]*)(?:=(.*))?$/s.exec(arg)!;
    const name = label.replace(/^--/, "");
    if (!Object.hasOwn(known, name)) {
      const meant = nearest(label.replace(/^-+/, ""), [...Object.keys(known), "help"]);
      const remedy = meant ? `did you mean --${meant}?` : "--help lists this command's flags";
      throw invalid(`Unknown flag ${label}: ${remedy}`);
    }

    const takesNext = inline === undefined && known[name].value !== undefined && !rest[0]?.startsWith("--");
    flags[name] = convert(label, known[name], takesNext ? rest.shift() : inline);
  }
  return { flags, words };
}

/** Reads a command's arguments. Defaults come from `--board`, then from `OLED_*` variables, then from `OLED_BOARD`. */
export function readArguments(args: string[], allowed: readonly FlagName[]): Arguments {
  const known: Record<string, Flag> = Object.fromEntries(allowed.map((name) => [name, FLAGS[name]]));
  const { flags, words } = split(args, known);

  // Asking for a file or a page means the emulator, whatever a board or the environment says of buses and lines.
  if (flags.out !== undefined || flags.web !== undefined) flags.bus ??= "emulator";
  if (flags.out !== undefined) flags.hold ??= false;
  fillFromBoard(flags);
  for (const name of allowed.filter((each) => known[each].env && flags[each] === undefined)) {
    const text = fromEnvironment(envName(name));
    if (text !== undefined) flags[name] = convert(envName(name), known[name], text);
  }
  fillFromBoard(flags);
  if (flags.bus !== undefined) flags.bus = busName(flags.bus as string);
  return { flags, words };
}

export function positive(name: FlagName, value: number | undefined): number | undefined {
  if (value === undefined || value > 0) return value;
  throw invalid(`--${name} must be above 0, not ${value}`);
}
