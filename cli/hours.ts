/** Dims and darkens any command's picture between the times of day that its flags name. */
import type { Display } from "../mod.ts";
import { IdlePolicy, Lighting } from "../screens/run/idle.ts";
import { backgroundClock, pause } from "../support/clock.ts";
import type { Flags } from "./flags/flags.ts";
import { connectOptions, hoursOf } from "./flags/options.ts";

/** Checks the hours. The function that it gives resolves once the light is right, and keeps it so until `signal`. */
export function hoursSchedule(
  flags: Flags,
): (display: Display, signal: AbortSignal, ending: AsyncDisposableStack) => Promise<void> {
  const idlePolicy = new IdlePolicy(hoursOf(flags));

  return (display, signal, ending) => {
    const lighting = new Lighting(display, connectOptions(flags));
    // The rest of the panel may be another program's.
    if (flags.area !== undefined) ending.defer(() => lighting.set("bright"));

    async function keep(): Promise<void> {
      const { light, forMs } = idlePolicy.after(0, false);
      await lighting.set(light);
      // A failure loses the panel, which the display reports. It can only be that the command has ended meanwhile.
      pause(forMs, signal, backgroundClock).then(() => signal.aborted ? undefined : keep()).catch(() => {});
    }
    return keep();
  };
}
