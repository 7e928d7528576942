/** Reads flags. Node's `parseArgs` would save few lines, and takes a twentieth of a one-shot's time to load. */
import { busName } from "../../hal/wiring.ts";
import { getBoard } from "../../modules/boards.ts";
import { invalid, listOf } from "../../support/errors.ts";
import { nearest } from "../../support/nearest.ts";
import { fromEnvironment } from "../../support/runtime.ts";
import { report } from "../printing/output.ts";
import { type Flag, type FlagName, FLAGS, type Flags } from "./flags.ts";
import { withoutUnsuited } from "./saved.ts";
import { parseSettings, readSettingsText, type Setting, settingsPath } from "./settings.ts";

export interface Arguments {
  readonly flags: Flags;
  readonly words: string[];
  /** The flags whose values came from the saved settings. */
  readonly saved?: readonly string[];
}

export function envName(flag: string): string {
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

/** Tells the flags from the words, and checks each flag. It fills in no defaults. */
export function splitArguments(
  args: readonly string[],
  allowed: readonly FlagName[],
  { allowsEmpty = false } = {},
): Arguments {
  const known: Record<string, Flag> = Object.fromEntries(allowed.map((name) => [name, FLAGS[name]]));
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
    const text = takesNext ? rest.shift() : inline;
    flags[name] = allowsEmpty && text === "" ? "" : convert(label, known[name], text);
  }
  return { flags, words };
}

/** Fills in what is missing from variables, and then from the board that they name. */
function fill(
  flags: Record<string, unknown>,
  allowed: readonly FlagName[],
  find: (variable: string) => Partial<Setting> | undefined,
): void {
  for (const name of allowed.filter((each) => "env" in FLAGS[each] && flags[each] === undefined)) {
    const { value, place } = find(envName(name)) ?? {};
    if (value !== undefined) flags[name] = convert(`${place ? `${place}: ` : ""}${envName(name)}`, FLAGS[name], value);
  }
  fillFromBoard(flags);
  if (flags.bus !== undefined) flags.bus = busName(flags.bus as string);
}

/** Gives `flags`, with what they lack taken from the saved settings. */
export function savedFlags(settings: Map<string, Setting>, allowed: readonly FlagName[], given: Flags = {}): Flags {
  const names = Object.entries(FLAGS).filter(([, flag]) => "env" in flag).map(([name]) => name);
  for (const [name, { place }] of settings) {
    if (names.some((each) => envName(each) === name)) continue;

    const meant = nearest(name.replace("OLED_", "").replaceAll("_", "-"), names);
    const remedy = meant ? `did you mean ${envName(meant)}?` : '"oled setup --help" lists them';
    report(`${place}: ${name} is no setting; ${remedy}`);
  }

  const flags = { ...given };
  fill(flags, allowed, (variable) => settings.get(variable));
  return flags;
}

/** Defaults come from `--board`, then from `OLED_*` variables and their board, then from the saved settings and theirs. */
export function readArguments(args: string[], allowed: readonly FlagName[]): Arguments {
  const { flags: given, words } = splitArguments(args, allowed);

  // Asking for a file or a page means the emulator, whatever a board or the environment says of buses and lines.
  if (given.out !== undefined || given.web !== undefined) given.bus ??= "emulator";
  if (given.out !== undefined) given.hold ??= false;
  fillFromBoard(given);
  fill(given, allowed, (variable) => ({ value: fromEnvironment(variable) }));

  const path = settingsPath();
  if (!path) return { flags: given, words };

  const flags = withoutUnsuited(savedFlags(parseSettings(readSettingsText(path), path), allowed, given), given);
  return { flags, words, saved: Object.keys(flags).filter((name) => !(name in given)) };
}

export function positive(name: FlagName, value: number | undefined): number | undefined {
  if (value === undefined || value > 0) return value;
  throw invalid(`--${name} must be above 0, not ${value}`);
}
