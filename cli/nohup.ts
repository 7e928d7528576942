/**
 * Tells whether nohup started the tool. It does so with SIGHUP ignored, but Deno forgets that half a second into its
 * run, or at the first listener for any signal. So this has to be asked before anything is awaited. On a slow board,
 * loading can outlast that half second, but shells also leave the program that they ran in the variable `_`.
 */
import { fromEnvironment, isGranted } from "../support/runtime.ts";

const SIGHUP = 1;
const IGNORED = 1n;
const NOHUP = /(^|\/)nohup$/;
const LIBRARIES: Record<string, string> = { linux: "libc.so.6", darwin: "libSystem.B.dylib" };

const SIGACTION = { parameters: ["i32", "pointer", "buffer"], result: "i32" } as const;
const GETENV = { parameters: ["buffer"], result: "pointer" } as const;

let underNohup = false;

/** The C library can tell both, and the tool often has no permission but FFI. */
function askLibrary(): boolean {
  const library = LIBRARIES[Deno.build.os];
  if (!library || !isGranted({ name: "ffi" })) return false;

  // Plain pointers spare Deno from compiling a fast path for functions that are called once.
  const { symbols } = Deno.dlopen(library, { sigaction: { type: "pointer" }, getenv: { type: "pointer" } });
  const sigaction = new Deno.UnsafeFnPointer(symbols.sigaction as Deno.PointerObject<never>, SIGACTION);
  const getenv = new Deno.UnsafeFnPointer(symbols.getenv as Deno.PointerObject<never>, GETENV);

  // The handler comes first in the struct.
  const action = new BigUint64Array(32);
  sigaction.call(SIGHUP, null, action);
  const program = getenv.call(new TextEncoder().encode("_\0"));
  return action[0] === IGNORED || (program !== null && NOHUP.test(Deno.UnsafePointerView.getCString(program)));
}

export function noticeNohup(): void {
  underNohup = askLibrary() || NOHUP.test(fromEnvironment("_") ?? "");
  if (underNohup) Deno.addSignalListener("SIGHUP", () => {});
}

export function isUnderNohup(): boolean {
  return underNohup;
}
