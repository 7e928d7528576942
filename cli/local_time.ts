/** The time as `date` tells it. `Date` takes a POSIX rule in TZ, or a zone file that is a copy, for UTC. */
import { fromEnvironment, isGranted } from "../support/runtime.ts";
import { report } from "./printing/output.ts";

/** A `Date` whose UTC fields hold the local time. */
type WallClock = (now: Date) => Date;

/** Every command loads this file, so it does not use the bindings that come with the Linux buses. */
function libcClock(): WallClock {
  const { symbols } = Deno.dlopen("libc.so.6", { tzset: { type: "pointer" }, localtime_r: { type: "pointer" } });
  const tzset = new Deno.UnsafeFnPointer(symbols.tzset as Deno.PointerObject<never>, {
    parameters: [],
    result: "void",
  });
  const localtime = new Deno.UnsafeFnPointer(symbols.localtime_r as Deno.PointerObject<never>, {
    parameters: ["buffer", "buffer"],
    result: "pointer",
  });

  return (now) => {
    // Without this, a change of the machine's zone would need a restart.
    tzset.call();

    const fields = new Int32Array(14);
    localtime.call(BigInt64Array.of(BigInt(Math.floor(now.getTime() / 1000))), fields);

    const [second, minute, hour, day, month, year] = fields;
    return new Date(Date.UTC(1900 + year, month, day, hour, minute, second));
  };
}

function chooseClock(): WallClock {
  const isLinux = Deno.build.os === "linux";
  if (isLinux && isGranted({ name: "ffi" })) return libcClock();

  if (isLinux) {
    report("The time may differ from date's, since only the C library knows every time zone: add --allow-ffi");
  } else if (/^:|\d/.test(fromEnvironment("TZ") ?? "")) {
    report("The time may differ from date's, since TZ is a rule or a path: set it to a name, such as Europe/Paris");
  }
  return (now) => new Date(now.getTime() - 60_000 * now.getTimezoneOffset());
}

let clock: WallClock | undefined;

/** The local time, in the UTC fields of the result, where no other zone can shift it. */
export function wallTime(now: Date = new Date()): Date {
  clock ??= chooseClock();
  return clock(now);
}

/** Now, for a display's hours, which go by `getHours` and `getMinutes`. */
export function localDate(): Date {
  const now = new Date();
  const wall = wallTime(now);
  return Object.assign(now, { getHours: () => wall.getUTCHours(), getMinutes: () => wall.getUTCMinutes() });
}
