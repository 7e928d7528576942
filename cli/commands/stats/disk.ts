/** The disk page, with the figures that `df -H` gives. */
import { mayUseLibc } from "../../../hal/linux/libc.ts";
import { lookUp, statfs } from "../../../hal/linux/slow_files.ts";
import { mountedPath } from "./mounts.ts";
import { inBackground, type Source } from "./reading.ts";
import { bytesRoundedUp, diskShare, percent, type Rows, type Usage, warningRows } from "./rows.ts";

type Problem = "Not found" | "Not mounted" | "Not a disk" | "No answer" | "Name its folder";

/** The blocks that are kept for root count as neither used nor free. */
function usageOf({ bsize, blocks, bfree, bavail }: NonNullable<Awaited<ReturnType<typeof statfs>>>): Usage | Problem {
  if (blocks === 0) return "Not a disk";

  const used = bsize * (blocks - bfree);
  return { used, total: used + bsize * bavail };
}

async function readOnLinux(path: string): Promise<Usage | Problem> {
  // This comes first because it also mounts what is mounted on demand.
  const blocks = await statfs(path);
  if (blocks && path === "/") return usageOf(blocks);

  const place = await lookUp(path);
  if (!place) return "Not found";

  const mounted = await mountedPath(place);
  if (mounted === undefined) return "Not mounted";

  // It is asked again, since the first answer may be from before the mount.
  const found = await statfs(mounted);
  return found ? usageOf(found) : "No answer";
}

/** With no table of mounts, a mount point is known by being on another device than its parent. */
async function readPortably(path: string): Promise<Usage | Problem> {
  const files = process.getBuiltinModule("node:fs/promises");
  const info = await files.stat(path).catch(() => undefined);
  if (!info) return "Not found";
  if (info.isBlockDevice() || info.isCharacterDevice()) return "Name its folder";

  const folder = await files.realpath(path);
  const isPlainFolder = info.isDirectory() && info.dev === (await files.stat(`${folder}/..`)).dev;
  const names = isPlainFolder ? await files.readdir(path).catch(() => undefined) : undefined;
  return names?.length === 0 ? "Not mounted" : usageOf(await files.statfs(path));
}

/** Node's modules take up to 7 MB each to load, so they are left for where the C library cannot be asked. */
export function readDisk(path: string): Promise<Usage | Problem> {
  return mayUseLibc() ? readOnLinux(path) : readPortably(path);
}

export function diskPage(path = "/"): Source {
  const { latest, firstReading } = inBackground(() => readDisk(path));

  function rows(): Rows {
    const usage = latest() ?? "No answer";
    if (typeof usage === "string") return warningRows(usage);

    return [
      { icon: "disk", big: percent(diskShare(usage)) },
      { label: "Free", value: bytesRoundedUp(usage.total - usage.used) },
      { label: "Used", value: bytesRoundedUp(usage.used) },
    ];
  }

  const title = path === "/" ? "Disk" : path.replace(/^\/dev\/(disk\/by-(part)?label|mapper)\//, "");
  return { title, lesserRows: [2, 1], rows, firstReading };
}
