/**
 * Starts the status display afresh without V8's top compiler, which takes 4 MB and saves it no CPU. Photos and video do
 * need that compiler, so the flag cannot be in the install line, and V8 takes none once it runs.
 */
import { readText } from "../../../hal/linux/files.ts";
import { addressOf, bind, cString, mayUseLibc } from "../../../hal/linux/libc.ts";
import { IGNORED, isUnderNohup, SIGHUP } from "../../nohup.ts";

const SYMBOLS = {
  execv: { parameters: ["buffer", "buffer"], result: "i32" },
  signal: { parameters: ["i32", "usize"], result: "usize" },
} as const;

/** A run with one of these is too short to gain anything, or is only for development. */
const BRIEF = /^(--once|--json|--out|--help|-h|--watch)(=|$)/;
/** Deno cannot read a program from one of these again. */
const PIPE = /^(-$|\/dev\/(stdin|fd)|\/proc\/)/;

/** The command line to restart with. There is none for a compiled binary, or if V8 already has flags. */
export function withoutTopCompiler([program, subcommand, ...rest]: readonly string[]): string[] | undefined {
  const rulesOut = (word: string) => word.startsWith("--v8-flags") || BRIEF.test(word) || PIPE.test(word);
  if (subcommand !== "run" || rest.some(rulesOut)) return undefined;

  return [program, subcommand, "--v8-flags=--no-opt", ...rest];
}

/** The process keeps its id, its pipes and its environment. This returns only if it goes on as it is. */
export function restart(): void {
  const commandLine = mayUseLibc() ? readText("/proc/self/cmdline") : undefined;
  const words = commandLine?.endsWith("\0") && withoutTopCompiler(commandLine.split("\0").slice(0, -1));
  if (!words) return;

  const { execv, signal } = bind(SYMBOLS);
  // A listener does not outlast the restart, but an ignored signal does.
  if (isUnderNohup()) signal(SIGHUP, IGNORED);

  const strings = words.map(cString);
  execv(cString(Deno.execPath()), BigUint64Array.of(...strings.map(addressOf), 0n));
}
