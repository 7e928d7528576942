/** The status display behind `stats` and `show`: the machine's pages, and those of an input. */
import type { Display } from "../../../mod.ts";
import { type Page, pages, type Press } from "../../../screens/mod.ts";
import { pause } from "../../../support/clock.ts";
import { FileError } from "../../../support/errors.ts";
import { streamOf } from "../../../support/files.ts";
import { tool } from "../../../support/runtime.ts";
import type { Flags } from "../../flags/flags.ts";
import { isTimed, isWatched } from "../../flags/options.ts";
import { positive } from "../../flags/parse.ts";
import { isStdin, piped, STDIN } from "../../input.ts";
import { BackgroundPrinter, printJson, report } from "../../printing/output.ts";
import { keepRunning, prepare, type RunContext, showOnce, SIGNAL_LAG_MS } from "../../session.ts";
import { firstFrame, play, showLive } from "../../showing.ts";
import { machinePages, withCurrentRows } from "../stats/pages.ts";
import { Feed } from "./feed.ts";

/** A command that must start without input gives bad input this long to show itself first. */
const FIRST_VALUE_MS = 1000;
const READ_SECONDS = 2;
const TURN_SECONDS = 5;
/** Without --for, this ends the GIF of a notice that would go on and on. */
const LONGEST_GIF_SECONDS = 3600;

const presses = new BackgroundPrinter(Deno.stdout);

function printPress({ name, action, isRepeat }: Press, _context: unknown, page: Page | undefined): void {
  presses.print(JSON.stringify({ button: name, action, page: page?.id, repeat: isRepeat || undefined }));
}

/** Resolves once there is something to show, so that bad input leaves the panel's picture alone. */
async function follow(feed: Feed, path: string, flags: Flags): Promise<{ ended: Promise<void> }> {
  const started = new AbortController();
  feed.onNews = () => started.abort();
  const ended = feed.follow(isStdin(path) ? piped("a file of pages") : streamOf(path)).then(() => {
    if (feed.counts.good > 0 || flags.pages !== undefined) return;

    const problem = feed.counts.bad > 0 ? "none of it could be shown" : "it is empty";
    throw new FileError("empty", `${feed.name}: ${problem}; write a page, such as {"rows": ["Hello"]}`);
  });

  const needsInput = flags.pages === undefined && flags.web === undefined;
  const waitMs = Math.max(FIRST_VALUE_MS, needsInput ? 1000 * (flags.for ?? Infinity) : 0);
  await Promise.race([ended, pause(waitMs, started.signal)]);
  if (!needsInput || feed.counts.good > 0) return { ended };

  const remedy = "write one sooner, or raise --for";
  throw new FileError("empty", `${feed.name}: no page came within the time of --for; ${remedy}`);
}

export async function showStatus(flags: Flags, input: { path?: string; isShow?: boolean } = {}): Promise<void> {
  const { path, isShow } = input;
  const readEverySeconds = positive("seconds", flags.seconds) ?? READ_SECONDS;
  const pace = { readEverySeconds, turnEverySeconds: Math.max(TURN_SECONDS, readEverySeconds) };
  prepare(flags);

  const own = flags.pages === undefined ? [] : await machinePages(flags.pages, flags);
  const feed = new Feed(path === undefined || isStdin(path) ? STDIN : path);
  const { ended } = path === undefined ? { ended: Promise.resolve() } : await follow(feed, path, flags);
  const allPages = () => [
    ...feed.notice ? [feed.notice] : [],
    ...feed.pages,
    ...own.filter(({ id }) => !feed.pages.some((page) => page.id === id)),
  ];

  async function save(display: Display, { signal, clock }: RunContext): Promise<void> {
    await Promise.race([ended, pause(Infinity, signal)]);

    // A signal is also how a stream is ended, so only a later one cuts a GIF short.
    if (isTimed(flags)) await pause(SIGNAL_LAG_MS);
    const { signalCount } = tool;
    const isCalledOff = () => tool.signalCount > signalCount;

    const mostMs = isTimed(flags) ? 1000 * (flags.for ?? LONGEST_GIF_SECONDS) : 0;
    await play(flags, display, withCurrentRows(allPages()), { ...pace, mostMs, clock, isCalledOff });
    if (isCalledOff()) report(`A signal came before ${flags.out} had every screen`);
  }

  function keepShowing(display: Display, context: RunContext): Promise<void> {
    const screen = pages([], { ...pace, onPress: isShow ? printPress : undefined });
    feed.onNews = () => {
      screen.replace(allPages());
      feed.notice = undefined;
    };
    feed.onNews();
    return showLive(flags, display, screen, context, ended);
  }

  if (flags.json || flags.once) {
    await ended;
    const list = withCurrentRows(allPages());
    return flags.json ? printJson(list) : await showOnce(flags, await firstFrame(flags, list));
  }

  // Into a pipe, `show` prints one picture, and `stats` keeps running.
  const isSaved = !isWatched(flags) && (isShow || flags.out !== undefined);
  if (isSaved) await keepRunning({ ...flags, keep: true }, save, { endsItself: true });
  else await keepRunning(flags, keepShowing, { isLive: true });
}
