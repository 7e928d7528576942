import { FileError, type Frame, type Image, loadImage, readFrames } from "../../mod.ts";
import { checkRange } from "../../support/checks.ts";
import { pause } from "../../support/clock.ts";
import { readAll } from "../../support/files.ts";
import type { Command } from "../command.ts";
import { DRAWING, type Flags, IMAGE } from "../flags/flags.ts";
import { canvasFor, isTimed, isWatched, renderOptions } from "../flags/options.ts";
import { positive } from "../flags/parse.ts";
import { piped, STDIN } from "../input.ts";
import { keepRunning } from "../session.ts";

/** Further behind than this, the source has paused, and the timetable starts again instead of rushing. */
const MAX_LAG_MS = 1000;

/** An iterator's first value, and all of its values again. */
async function peek<T>(values: AsyncIterable<T>): Promise<{ first?: T; all: AsyncIterable<T> }> {
  const rest = values[Symbol.asyncIterator]();
  const first = await rest.next();

  async function* all() {
    for (let next = first; !next.done; next = await rest.next()) yield next.value;
  }

  return { first: first.value, all: all() };
}

function framesOfFile(image: Image, flags: Flags): Iterable<Frame> {
  const frames = [...image.frames(canvasFor(flags), renderOptions(flags))];
  const plays = flags.loops ?? (isWatched(flags) && frames.length > 1 ? image.plays : 1);
  return (function* () {
    for (let play = 0; play < plays; play++) yield* frames;
  })();
}

async function framesOfInput(flags: Flags): Promise<Iterable<Frame> | AsyncIterable<Frame>> {
  const { first: head, all: input } = await peek(piped("a GIF"));
  if (head && !/^\s*P/.test(new TextDecoder().decode(head.subarray(0, 8)))) {
    return framesOfFile(await loadImage(await readAll(input), { name: STDIN }), flags);
  }

  const { width, height } = canvasFor(flags);
  // The first frame is read before the panel is touched, so that bad input leaves its picture alone.
  const { first, all: bitmaps } = await peek(
    readFrames(input, { width, height, name: STDIN, ...renderOptions(flags) }),
  );

  if (!first) throw new FileError("empty", `${STDIN}: it is empty; pipe in PBM or PGM frames, or name a GIF`);
  return (async function* () {
    for await (const bitmap of bitmaps) yield { bitmap, ms: 0 };
  })();
}

export const command: Command = {
  usage: "[FILE]",
  words: { fewest: 0, most: 1 },
  example: "ffmpeg -re -i film.mp4 -vf scale=128:-1 -f image2pipe -c:v pgm - | oled play --bus spi:0.0 --dc 24",
  flags: ["fps", "loops", ...IMAGE, ...DRAWING],
  async run({ words: [path = "-"], flags }) {
    const fps = positive("fps", flags.fps);
    const timed = isTimed(flags);
    const watched = isWatched(flags);
    if (flags.loops !== undefined) checkRange("--loops", flags.loops, [1, 1e9]);

    const frames = path === "-" ? await framesOfInput(flags) : framesOfFile(await loadImage(path), flags);
    await keepRunning(flags, async (display, signal) => {
      let due = performance.now();
      for await (const frame of frames) {
        if (signal.aborted) return;

        const asked = fps ? 1000 / fps : frame.ms;
        const ms = timed ? asked : 0;
        if (performance.now() - due > MAX_LAG_MS) due = performance.now();
        due += ms;
        display.canvas.blit(frame.bitmap);

        // A frame whose time is already over is dropped, so that a slow bus does not slow the film.
        if (ms === 0 || performance.now() < due || !watched) await display.flush();
        if (ms > 0) await pause(due - performance.now(), signal);
      }
      await display.flush();
    });
  },
};
