/**
 * Tells whether nohup started the tool. It does so with SIGHUP ignored, but Deno forgets that half a second into its
 * run, or at the first listener for any signal. So this has to be asked before anything is awaited.
 */
import { fromEnvironment } from "./flags/parse.ts";

const SIGHUP = 1;
const IGNORED = 1n;
const LIBRARIES: Record<string, string> = { linux: "libc.so.6", darwin: "libSystem.B.dylib" };

let underNohup = false;

function isHangupIgnored(): boolean {
  const library = LIBRARIES[Deno.build.os];
  if (!library || Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return false;

  const { sigaction } = Deno.dlopen(library, { sigaction: { type: "pointer" } }).symbols;
  const definition = { parameters: ["i32", "pointer", "buffer"], result: "i32" } as const;
  // The handler comes first in the struct.
  const action = new BigUint64Array(32);
  new Deno.UnsafeFnPointer(sigaction as Deno.PointerObject<never>, definition).call(SIGHUP, null, action);
  return action[0] === IGNORED;
}

/** On a slow board, loading can outlast that half second. Shells also leave the program that they ran in `_`. */
export function noticeNohup(): void {
  underNohup = isHangupIgnored() || /(^|\/)nohup$/.test(fromEnvironment("_") ?? "");
  if (underNohup) Deno.addSignalListener("SIGHUP", () => {});
}

export function isUnderNohup(): boolean {
  return underNohup;
}
