/**
 * The `oled` command. Run it with `--help`.
 *
 * @module
 */
import { FileError, invalid, isKind, OledError } from "../support/errors.ts";
import { nearest } from "../support/nearest.ts";
import { isDeno, runtimeProblem, tool } from "../support/runtime.ts";
import { COMMANDS } from "./catalog.ts";
import { readArguments, splitArguments } from "./flags/parse.ts";
import { noticeNohup } from "./nohup.ts";
import { finishReports, print, report } from "./printing/output.ts";

/** A test holds this to deno.json, which the packed tarball leaves out. */
const VERSION = "0.1.0";

/** How long a command that has succeeded waits for somebody to read its last warnings. */
const LAST_REPORTS_MS = 1000;

async function run([name = "--help", ...args]: string[]): Promise<void> {
  if (name === "help" && args[0] === "wiring") return (await import("./printing/help.ts")).printSharedFlags();
  if (name === "help" && args[0] === "icons") return await (await import("./printing/help.ts")).printIcons();
  if (name === "help") return await run([...args.slice(0, 1), "--help"]);

  const beforeTerminator = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  const asks = (...flags: string[]) => [name, ...beforeTerminator].some((arg) => flags.includes(arg));
  if (asks("--version", "-V")) return print(`oled ${VERSION}`);
  if (name === "--help" || name === "-h") return (await import("./printing/help.ts")).printOverview();

  if (!Object.hasOwn(COMMANDS, name)) {
    const meant = nearest(name, [...Object.keys(COMMANDS), "--help", "--version"]);
    if (name.startsWith("-") && args.length > 0) throw invalid(`The command comes first: oled COMMAND ${name} ...`);
    throw invalid(`Unknown command "${name}": ${meant ? `did you mean "${meant}"?` : '"oled --help" lists them'}`);
  }

  const { command } = await COMMANDS[name].load();
  if (asks("--help", "-h")) return (await import("./printing/help.ts")).printHelp(name, command);

  const parsed = command.savesFlags
    ? splitArguments(args, command.flags, { allowsEmpty: true })
    : readArguments(args, command.flags);
  const { usage = "" } = command;
  const fewest = /^\w/.test(usage) ? 1 : 0;
  const most = usage.includes("...") ? Infinity : Number(usage !== "");
  if (parsed.words.length < fewest) throw invalid(`${usage} is missing. Example: ${command.example}`);
  if (parsed.words.length > most) throw invalid(`Unexpected "${parsed.words[most]}". Example: ${command.example}`);
  await command.run(parsed);
}

/** 0, 1 for a failure, or 2 for a mistake in usage. Only a bug in the tool gets a stack trace. */
async function exitCode(args: string[]): Promise<number> {
  try {
    await run(args);
    await finishReports(LAST_REPORTS_MS);
    return 0;
  } catch (thrown) {
    await finishReports(Infinity);
    // When closing fails as well, the first failure is the one to tell.
    const error = thrown instanceof SuppressedError ? thrown.suppressed : thrown;
    if (![OledError, FileError, RangeError, Deno.errors.NotCapable].some((kind) => error instanceof kind)) throw thrown;

    report(error.message, { wraps: COMMANDS[args[0]]?.wrapsErrors });
    return isKind(error, "invalid-argument") ? 2 : 1;
  }
}

const problem = runtimeProblem("oled");

if (problem && (!isDeno || import.meta.main)) {
  console.error(problem);
  process.exitCode = 1;
} else if (import.meta.main) {
  noticeNohup();
  tool.isRunning = true;
  // Exiting is explicit, because a read of standard input may still be pending.
  Deno.exit(await exitCode(Deno.args));
}
