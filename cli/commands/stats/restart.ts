/**
 * Starts the status display afresh without V8's top compiler, which takes 4 MB and saves it no CPU. Photos and video do
 * need that compiler, so the flag cannot be in the install line, and V8 takes none once it runs.
 */
import { readText } from "../../../hal/linux/files.ts";
import { addressOf, bind, cString, mayUseLibc } from "../../../hal/linux/libc.ts";
import { isUnderNohup } from "../../nohup.ts";

const SYMBOLS = {
  execv: { parameters: ["buffer", "buffer"], result: "i32" },
  signal: { parameters: ["i32", "usize"], result: "usize" },
} as const;

const SIGHUP = 1;
const IGNORED = 1n;

/** These end too soon to gain anything, and "-" is a program that Deno has already read from standard input. */
const NO_RESTART = /^(--once|--json|--out|--help|-h|-)(=|$)/;

/** The command line to restart with. There is none for a compiled binary, or if V8 already has flags. */
export function withoutTopCompiler([program, subcommand, ...rest]: readonly string[]): string[] | undefined {
  if (subcommand !== "run" || rest.some((word) => word.startsWith("--v8-flags") || NO_RESTART.test(word))) return;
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
