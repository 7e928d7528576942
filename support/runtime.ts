/** What this runs on. Drawing, the mock and a display on a Hal of one's own need no Deno. */
import { OledError } from "./errors.ts";

/** Older ones cannot decode JPEG, BMP or WebP. */
export const OLDEST_DENO = "2.6.5";

const OLDEST_NODE = "22.3.0";

export const isDeno: boolean = "Deno" in globalThis;

/** The tool has its process to itself, so it may block that on a bus, which a library must never do to its caller. */
export const tool = { isRunning: false, signalCount: 0, printsJson: false };

function rank(version: string): number {
  const [major, minor, patch] = version.split(".").map((part) => parseInt(part));
  return 1e6 * major + 1e3 * minor + patch;
}

/** Why `what` cannot be done on this runtime, if it cannot. */
export function runtimeProblem(what: string): string | undefined {
  if (!isDeno) return `${what} needs Deno: run this with it, as in npx deno run --allow-ffi FILE`;
  if (rank(Deno.version.deno) >= rank(OLDEST_DENO)) return undefined;
  return `${what} needs Deno ${OLDEST_DENO} or later, and this is ${Deno.version.deno}: run "deno upgrade"`;
}

export function needDeno(what: string): void {
  const problem = runtimeProblem(what);
  if (problem) throw new OledError("unsupported", problem);
}

/** On an older runtime, a built-in that is missing or wrong would pass for a fault of the file. */
export function needRecentRuntime(what: string): void {
  if (isDeno) return needDeno(what);

  const { node } = process.versions;
  if (rank(node) < rank(OLDEST_NODE)) {
    throw new OledError("unsupported", `${what} needs Node ${OLDEST_NODE} or later, and this is ${node}: upgrade it`);
  }
}

/** Asks without a prompt, for what a program can do without. */
export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

/** Without the permission, a variable counts as not set. */
export function fromEnvironment(variable: string): string | undefined {
  return isGranted({ name: "env", variable }) && Deno.env.get(variable) || undefined;
}
