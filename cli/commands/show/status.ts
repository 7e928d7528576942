/** The status display behind `stats` and `show`: it fills a store, and shows or saves that. */
import type { Display } from "../../../mod.ts";
import { type Page, pages, type Press, Store } from "../../../screens/mod.ts";
import { pause } from "../../../support/clock.ts";
import { tool } from "../../../support/runtime.ts";
import { buttonOptions } from "../../flags/buttons.ts";
import type { Flags } from "../../flags/flags.ts";
import { isTimed, isWatched } from "../../flags/options.ts";
import { positive } from "../../flags/parse.ts";
import { pageFont } from "../../fonts.ts";
import { BackgroundPrinter, printJson, report } from "../../printing/output.ts";
import { keepRunning, prepare, type RunContext, showOnce, SIGNAL_LAG_MS } from "../../session.ts";
import { firstFrame, play, showLive } from "../../showing.ts";

const READ_SECONDS = 2;
const TURN_SECONDS = 5;
/** Without --for, this ends the GIF of a notice that would go on and on. */
const LONGEST_GIF_SECONDS = 3600;

const presses = new BackgroundPrinter(Deno.stdout);

function printPress({ name, action, isRepeat }: Press, _context: unknown, page: Page | undefined): void {
  presses.print(JSON.stringify({ button: name, action, page: page?.id, repeat: isRepeat || undefined }));
}

/** Refuses a mistake in the flags, before anything is read. */
export function checkStatus(flags: Flags): void {
  for (const name of ["seconds", "turn-every", "stale"] as const) positive(name, flags[name]);
  buttonOptions(flags);
  prepare(flags);
}

/** `paths` are those of `show`, and `stats` has none at all. */
export async function showStatus(flags: Flags, paths?: readonly string[]): Promise<void> {
  checkStatus(flags);
  const readEverySeconds = flags.seconds ?? READ_SECONDS;
  const turnEverySeconds = flags["turn-every"] ?? Math.max(TURN_SECONDS, readEverySeconds);

  // Into a pipe, `show` prints one picture, and `stats` keeps running.
  const isSaved = !isWatched(flags) && (paths !== undefined || flags.out !== undefined);
  const isLive = !isSaved && !flags.json && !flags.once;
  const command = isLive ? flags["on-hold"] : undefined;
  const onLongHold = command === undefined ? undefined : await (await import("./on_hold.ts")).onHold(command, flags);
  const store = new Store(() => performance.now());
  const font = await pageFont(flags);
  const options = { store, turnEverySeconds, font };
  tool.printsJson = paths !== undefined;

  const machine = flags.pages === undefined
    ? undefined
    : await (await import("../stats/source.ts")).watchMachine(store, flags, 1000 * readEverySeconds);
  const { ended } = paths?.length
    ? await (await import("./inputs.ts")).readInputs(paths, store, flags, { isLive })
    : { ended: Promise.resolve() };

  async function save(display: Display, { signal, clock }: RunContext): Promise<void> {
    await Promise.race([ended, pause(Infinity, signal)]);
    machine?.stop();

    // A signal is also how a stream is ended, so only a later one cuts a GIF short.
    if (isTimed(flags)) await pause(SIGNAL_LAG_MS);
    const { signalCount } = tool;
    const isCalledOff = () => tool.signalCount > signalCount;

    const mostMs = isTimed(flags) ? 1000 * (flags.for ?? LONGEST_GIF_SECONDS) : 0;
    await play(flags, display, [], { ...options, mostMs, clock, isCalledOff });
    if (isCalledOff()) report(`A signal came before ${flags.out} had every screen`);
  }

  if (isLive) {
    const screen = pages([], { ...options, onPress: paths && printPress });
    const until = Promise.all([ended, (machine || onLongHold) && new Promise(() => {})]);
    const showing = { font, until, onLongHold };
    await keepRunning(flags, (display, context) => showLive(flags, display, screen, context, showing), { isLive });
  } else if (flags.json || flags.once) {
    await ended;
    machine?.stop();
    if (flags.json) printJson(store);
    else await showOnce(flags, await firstFrame(flags, [], options));
  } else {
    await keepRunning({ ...flags, keep: true }, save, { endsItself: true });
  }
}
