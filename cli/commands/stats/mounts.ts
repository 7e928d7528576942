/** Which mounted file system a path or a device stands for, on Linux. */
import { namesIn, readText } from "../../../hal/linux/files.ts";
import { isEmptyFolder, lookUp, type Place } from "../../../hal/linux/slow_files.ts";

interface Mount {
  readonly id: string;
  /** Such as "8:1". Btrfs and FUSE make theirs up. */
  readonly device: string;
  readonly point: string;
  readonly type: string;
  readonly source: string;
}

/** These tables write a space as \040. */
function tableIn(path: string): string[][] {
  const unescaped = (field: string) =>
    field.replace(/\\([0-7]{3})/g, (_, code) => String.fromCharCode(parseInt(code, 8)));
  const lines = readText(path)?.split("\n") ?? [];
  return lines.map((line) => line.trim().split(/[ \t]+/).map(unescaped));
}

function mounts(): Mount[] {
  return tableIn("/proc/self/mountinfo").map((fields) => {
    const [id, _parent, device, _root, point] = fields;
    const [type, source] = fields.slice(fields.indexOf("-") + 1);
    return { id, device, point, type, source };
  });
}

/** A Btrfs file system can span several devices, and its mount names only one. */
function devicesWith(device: string): (string | undefined)[] {
  const pools = namesIn("/sys/fs/btrfs").map((id) => {
    const folder = `/sys/fs/btrfs/${id}/devices`;
    return namesIn(folder).map((name) => readText(`${folder}/${name}/dev`));
  });
  return pools.find((pool) => pool.includes(device)) ?? [device];
}

async function mountPointOf(device: string): Promise<string | undefined> {
  const devices = devicesWith(device);
  for (const mount of mounts()) {
    const source = mount.source.startsWith("/dev/") ? await lookUp(mount.source) : undefined;
    if (!devices.includes(mount.device) && !devices.includes(source?.device ?? "")) continue;

    // Another mount may cover this one. Where it cannot be seen which, the figures are not to be had either.
    const top = await lookUp(mount.point);
    if (top && (top.mount ?? mount.id) === mount.id) return mount.point;
  }
  return undefined;
}

async function lacksItsDisk({ path, mount, isFolder }: Place): Promise<boolean> {
  const holder = mounts().find(({ id }) => id === mount);
  if (!holder) return isFolder && await isEmptyFolder(path);
  if (holder.type === "autofs") return true;
  if (holder.point === path) return false;

  // Programs go on writing to the folder of a disk that has dropped out, so it may not be empty.
  const planned = tableIn("/etc/fstab").filter(([source, point]) => !source.startsWith("#") && point?.startsWith("/"));
  const points = planned.map(([_source, point]) => point.replace(/\/+$/, ""));
  if (points.some((point) => point.length > holder.point.length && `${path}/`.startsWith(`${point}/`))) return true;

  return isFolder && await isEmptyFolder(path);
}

/** A path on the file system that is meant, unless that is not mounted. */
export async function mountedPath(place: Place): Promise<string | undefined> {
  if (place.device) return mountPointOf(place.device);
  return await lacksItsDisk(place) ? undefined : place.path;
}
