/** The file of saved settings. Its lines are a shell's assignments, but nothing in them is expanded. */
import { decodeText } from "../../support/encoding.ts";
import { invalid, OledError } from "../../support/errors.ts";
import { reasonOf } from "../../support/files.ts";
import { fromEnvironment } from "../../support/runtime.ts";

export interface Setting {
  readonly value: string;
  /** The file and the line, for a message. */
  readonly place: string;
}

const ASSIGNMENT = /^\s*(?:export\s+)?(OLED_\w+)\s*=(.*)$/;
const PIECE = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|([^'"\\])/g;
/** Quoted and bare pieces, and then perhaps a comment. */
const VALUE = /^\s*((?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^'"\\])*?)(\s+#.*)?\s*$/;

/** The package's `oled` names its file. Without the variable, nothing is saved. */
export function settingsPath(): string | undefined {
  return fromEnvironment("OLED_SETTINGS");
}

/** A file that is missing holds no settings. */
export function readSettingsText(path: string): string {
  try {
    return decodeText(Deno.readFileSync(path)).text;
  } catch (cause) {
    if (cause instanceof Deno.errors.NotFound) return "";
    throw new OledError("permission", `${path}: ${reasonOf(cause)}; let every user read it`, { cause });
  }
}

function unquoted(value: string): string {
  return value.replace(PIECE, (_all, single, double, escaped, bare) => {
    return single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? escaped ?? bare;
  });
}

export function quoted(value: string): string {
  return /^[\w.,:/=-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
}

const linesOf = (text: string) => text.split(/\r\n|\n|\r/);

/** By the variable's name. The last line for a variable counts, and an empty value is none. */
export function parseSettings(text: string, path: string): Map<string, Setting> {
  const settings = new Map<string, Setting>();
  for (const [index, line] of linesOf(text).entries()) {
    const [, name, rest] = ASSIGNMENT.exec(line) ?? [];
    if (!name) continue;

    const place = `${path}, line ${index + 1}`;
    const [, given] = VALUE.exec(rest) ?? [];
    if (given === undefined) {
      throw invalid(`${place}: a quote in ${name} is not closed; put the value in double quotes`);
    }

    const value = /^\s+#/.test(rest) ? "" : unquoted(given);
    if (value === "") settings.delete(name);
    else settings.set(name, { value, place });
  }
  return settings;
}

/** An empty value removes a setting. Every other line stays, and so does a comment after a value. */
export function withSettings(text: string, changes: ReadonlyMap<string, string>): string {
  const left = new Map(changes);
  const lines = linesOf(text.replace(/\r?\n$/, "")).flatMap((line) => {
    const [, name, rest] = ASSIGNMENT.exec(line) ?? [];
    if (!changes.has(name)) return [line];

    const value = left.get(name);
    const comment = VALUE.exec(rest)?.[2] ?? "";
    left.delete(name);
    return value ? [`${name}=${quoted(value)}${comment}`] : [];
  });

  const added = [...left].filter(([, value]) => value).map(([name, value]) => `${name}=${quoted(value)}`);
  return [...text === "" ? [] : lines, ...added, ""].join("\n");
}
