import { checkOptions } from "../../../modules/display/options.ts";
import { type Page, pages, type Press } from "../../../screens/mod.ts";
import { pause } from "../../../support/clock.ts";
import { FileError } from "../../../support/errors.ts";
import { streamOf } from "../../../support/files.ts";
import type { Command } from "../../command.ts";
import { DRAWING, type Flags } from "../../flags/flags.ts";
import { canvasFor, connectOptions, hoursOf, isWatched, panelOf } from "../../flags/options.ts";
import { positive } from "../../flags/parse.ts";
import { isStdin, piped, STDIN } from "../../input.ts";
import { BackgroundPrinter, reportInBackground } from "../../printing/output.ts";
import { keepRunning } from "../../session.ts";
import { playOnce, startLoop } from "../../showing.ts";
import { machinePages, withCurrentRows } from "../stats/pages.ts";
import { Feed } from "./feed.ts";

/** A command that must start without input gives bad input this long to show itself first. */
const FIRST_VALUE_MS = 1000;
const READ_SECONDS = 2;

const presses = new BackgroundPrinter(Deno.stdout);

function printPress({ name, action, isRepeat }: Press, _context: unknown, page: Page | undefined): void {
  presses.print(JSON.stringify({ button: name, action, page: page?.id, repeat: isRepeat || undefined }));
}

/** A mistake in the flags is refused before any input is waited for. */
function checkEarly(flags: Flags): void {
  canvasFor(flags);
  positive("for", flags.for);
  checkOptions(panelOf(flags), { ...connectOptions(flags), ...hoursOf(flags) });
}

export const command: Command = {
  usage: "[FILE]",
  details: 'A page looks like {"rows": [{"label": "Tank", "bar": 0.4}]}. Button presses are printed as JSON.',
  example: "mosquitto_sub -t shed | oled show --pages clock --bus i2c:1",
  flags: ["pages", "fahrenheit", ...DRAWING],
  async run({ words: [path = "-"], flags }) {
    checkEarly(flags);
    if (isWatched(flags)) reportInBackground();
    const own = flags.pages === undefined ? [] : await machinePages(flags.pages, flags);
    const name = isStdin(path) ? STDIN : path;
    const feed = new Feed(name);
    const allPages = () => [...feed.pages, ...own.filter(({ id }) => !feed.pages.some((page) => page.id === id))];

    const started = new AbortController();
    feed.onNews = () => started.abort();
    const ended = feed.follow(isStdin(path) ? piped("a file of pages") : streamOf(path)).then(() => {
      if (feed.counts.good + own.length > 0) return;

      const problem = feed.counts.bad > 0 ? "none of it could be shown" : "it is empty";
      throw new FileError("empty", `${name}: ${problem}; write a page, such as {"rows": ["Hello"]}`);
    });
    // The panel keeps its picture until there is a page, so bad input leaves it alone.
    const needsNoInput = own.length > 0 || flags.web !== undefined;
    const waitMs = Math.max(FIRST_VALUE_MS, needsNoInput ? 0 : 1000 * (flags.for ?? Infinity));
    await Promise.race([ended, pause(waitMs, started.signal)]);
    if (!needsNoInput && feed.counts.good === 0) {
      throw new FileError("empty", `${name}: no page came within the time of --for; write one sooner, or raise --for`);
    }

    // What is saved after a signal must not be a dark glass.
    const keep = flags.keep || !isWatched(flags);
    await keepRunning({ ...flags, keep }, async (display, context) => {
      if (!isWatched(flags)) {
        // The newest pages are saved, whether it is the input that ends or the time of --for.
        const newest = () => [...feed.notice ? [feed.notice] : [], ...withCurrentRows(allPages())];
        context.ending.defer(() => playOnce(newest(), flags, display, { clock: context.clock }));
        return await ended;
      }

      const carousel = pages([], { readEverySeconds: READ_SECONDS, onPress: printPress });
      feed.onNews = () => {
        carousel.replace(allPages());
        if (feed.notice) carousel.show(feed.notice);
        feed.notice = undefined;
      };
      feed.onNews();

      const loop = await startLoop(flags, display, carousel, context);
      await ended;
      await loop.frames.still();
    });
  },
};
