/** The folders and the stream that `show` was given, as sources of the store. */
import type { Store } from "../../../screens/mod.ts";
import { pause } from "../../../support/clock.ts";
import { FileError, invalid } from "../../../support/errors.ts";
import { streamOf } from "../../../support/files.ts";
import type { Flags } from "../../flags/flags.ts";
import { canvasFor } from "../../flags/options.ts";
import { isStdin, piped, STDIN } from "../../input.ts";
import { Feed } from "./feed.ts";

/** A command that must start without input gives bad input this long to show itself first. */
const FIRST_VALUE_MS = 1000;

/** What is missing is a folder to wait for, unless it is named like a file. */
export function isFolder(path: string): boolean {
  try {
    return !isStdin(path) && Deno.statSync(path).isDirectory;
  } catch (error) {
    return error instanceof Deno.errors.NotFound && !/\.[a-z]{2,6}$/i.test(path);
  }
}

function nothingIn(name: string, problem: string): FileError {
  return new FileError("empty", `${name}: ${problem}; write a page, such as {"rows": ["Hello"]}`);
}

/** Resolves once there is something to show, so that bad input leaves the panel's picture alone. */
async function followStream(
  feed: Feed,
  path: string,
  flags: Flags,
  isAlone: boolean,
): Promise<{ ended: Promise<void> }> {
  const started = new AbortController();
  feed.onNews = () => started.abort();
  const ended = feed.follow(isStdin(path) ? piped("a folder or a file of pages") : streamOf(path)).then(() => {
    if (feed.counts.good > 0 || !isAlone) return;
    throw nothingIn(feed.name, feed.counts.bad > 0 ? "none of it could be shown" : "it is empty");
  });

  const needsInput = isAlone && flags.web === undefined;
  const waitMs = Math.max(FIRST_VALUE_MS, needsInput ? 1000 * (flags.for ?? Infinity) : 0);
  await Promise.race([ended, pause(waitMs, started.signal)]);
  if (!needsInput || feed.counts.good > 0) return { ended };

  const remedy = "write one sooner, or raise --for";
  throw new FileError("empty", `${feed.name}: no page came within the time of --for; ${remedy}`);
}

/** Resolves once the store has what there is at first. `ended` resolves once no more can come. */
export async function readInputs(
  paths: readonly string[],
  store: Store,
  flags: Flags,
  { isLive }: { isLive: boolean },
): Promise<{ ended: Promise<unknown> }> {
  const folders = [...new Set(paths.filter(isFolder))];
  const [stream, another] = paths.filter((path) => !folders.includes(path));
  if (another !== undefined) throw invalid(`Unexpected "${another}": give one FILE, or the folder that has them all`);

  const endings: Promise<void>[] = [];
  for (const path of folders) {
    const { Folder } = await import("./folder/folder.ts");
    const folder = new Folder(path, store, { stale: flags.stale, size: canvasFor(flags) });
    await folder.read({ isLive });
    if (isLive) endings.push(folder.follow());
  }

  const isAlone = paths.length === 1 && flags.pages === undefined;
  if (stream !== undefined) {
    const feed = new Feed(isStdin(stream) ? STDIN : stream, store, flags);
    endings.push((await followStream(feed, stream, flags, isAlone)).ended);
  } else if (!isLive && flags.pages === undefined && store.toJSON().length === 0) {
    throw nothingIn(folders.join(", "), "there is no page in it");
  }
  return { ended: Promise.all(endings) };
}
