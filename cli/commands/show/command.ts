import { type Page, pages, type Press } from "../../../screens/mod.ts";
import { pause } from "../../../support/clock.ts";
import { FileError } from "../../../support/errors.ts";
import { streamOf } from "../../../support/files.ts";
import type { Command } from "../../command.ts";
import { DRAWING } from "../../flags/flags.ts";
import { canvasFor, isTimed, isWatched } from "../../flags/options.ts";
import { isStdin, piped, STDIN } from "../../input.ts";
import { keepRunning } from "../../session.ts";
import { playOnce, startLoop } from "../../showing.ts";
import { frozen, machinePages } from "../stats/pages.ts";
import { Feed } from "./feed.ts";

/** Input that is slower than this may be a stream, so the panel is opened without waiting for it. */
const FIRST_VALUE_MS = 1000;
/** Of the presses that nobody has read, only this many wait. */
const MOST_UNREAD = 100;
const READ_SECONDS = 2;

/** Gives a function that prints a press. A reader that has gone, or never reads, must not hold the display up. */
function pressPrinter(): (press: Press, context: unknown, page: Page | undefined) => void {
  let written: Promise<unknown> = Promise.resolve();
  let unread = 0;

  return ({ name, action, isRepeat }, _context, page) => {
    if (unread === MOST_UNREAD) return;

    const line = `${JSON.stringify({ button: name, action, page: page?.id, repeat: isRepeat || undefined })}\n`;
    unread++;
    written = written.then(() => Deno.stdout.write(new TextEncoder().encode(line))).catch(() => {}).then(() =>
      unread--
    );
  };
}

export const command: Command = {
  usage: "[FILE]",
  details:
    'It reads JSON pages such as {"title": "Shed", "rows": [{"label": "Tank", "bar": 0.4}]}, and prints presses.',
  words: { fewest: 0, most: 1 },
  example: "mosquitto_sub -t shed | oled show --pages clock --bus i2c:1",
  flags: ["pages", "fahrenheit", ...DRAWING],
  async run({ words: [path = "-"], flags }) {
    // An area that cannot be used is refused before any input is waited for.
    canvasFor(flags);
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
    // Bad input leaves the panel's picture alone.
    await Promise.race([ended, pause(FIRST_VALUE_MS, started.signal)]);

    await keepRunning(flags, async (display, pace) => {
      if (!isWatched(flags)) {
        const play = () => playOnce([...feed.notice ? [feed.notice] : [], ...frozen(allPages())], flags, display, pace);
        // Input that never ends is cut off by --for, so a still picture is kept up to date meanwhile.
        feed.onNews = () => void (!isTimed(flags) && play().catch(() => {}));
        feed.onNews();
        await ended;
        return await play();
      }

      const round = pages([], { readEverySeconds: READ_SECONDS, onPress: pressPrinter() });
      feed.onNews = () => {
        round.replace(allPages());
        if (feed.notice) round.show(feed.notice);
        feed.notice = undefined;
      };
      feed.onNews();

      const loop = await startLoop(flags, display, round, pace.signal);
      await ended;
      await loop.still();
    }, { restsItself: true });
  },
};
