/** The command of `--on-hold`. */
import { waitAtMost } from "../../../support/clock.ts";
import { invalid, messageOf, OledError } from "../../../support/errors.ts";
import { isGranted } from "../../../support/runtime.ts";
import { hasButtons } from "../../flags/buttons.ts";
import type { Flags } from "../../flags/flags.ts";
import { report } from "../../printing/output.ts";

const SHELL = "/bin/sh";
/** A program that the command leaves running keeps its pipe open, so the pipe's end is not waited for any longer. */
const LAST_WORDS_MS = 200;
const MOST_KEPT = 1000;

/** Gives the reason if it failed. What it prints is kept from standard output, which is for presses. */
async function failureOf(flags: readonly string[], command: string): Promise<string | undefined> {
  const args = [...flags, "-c", `exec >&2; ${command}`];
  const child = new Deno.Command(SHELL, { args, stdin: "null", stdout: "null", stderr: "piped" }).spawn();
  let printed = "";
  async function read(): Promise<void> {
    for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) {
      printed = (printed + text).slice(-MOST_KEPT);
    }
  }

  const reading = read();
  const { success, code, signal } = await child.status;
  if (success) return undefined;

  await waitAtMost(LAST_WORDS_MS, reading);
  return printed.trim().replace(/\s+/g, " ") || `It ended with ${signal ?? `code ${code}`}`;
}

/** Checks all that can be checked before the button is held, and gives the function that runs the command. */
export async function onHold(command: string, flags: Flags): Promise<() => Promise<void>> {
  if (!hasButtons(flags)) {
    throw invalid("--on-hold needs a button: name its GPIO line, as in --buttons 4");
  }
  if (!isGranted({ name: "run", command: SHELL })) {
    throw new OledError("permission", `--on-hold needs to run a shell: install oled with --allow-run=${SHELL}`);
  }

  const mistake = await failureOf(["-n"], command).catch(messageOf);
  if (mistake) throw invalid(`The command of --on-hold cannot be run: ${mistake}`);

  return async () => {
    const failure = await failureOf([], command).catch(messageOf);
    if (failure === undefined) return;

    report(`The command of --on-hold failed: ${failure}`);
    throw new Error(failure);
  };
}
