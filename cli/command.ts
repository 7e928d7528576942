import type { Arguments } from "./args.ts";
import type { FlagName } from "./flags.ts";

export interface Command {
  /** What follows its name, such as "FILE". */
  readonly usage: string;
  /** The fewest and the most words that it takes. */
  readonly words: readonly [number, number];
  readonly example: string;
  readonly flags: readonly FlagName[];
  run(args: Arguments): Promise<void> | void;
}

/** Each command's summary and its module, which loads only when it is run. */
export const COMMANDS: Record<string, readonly [string, () => Promise<{ command: Command }>]> = {
  text: ["Show text", () => import("./commands/text.ts")],
  image: ["Show a PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM", () => import("./commands/image.ts")],
  qr: ["Show a QR code", () => import("./commands/qr.ts")],
  console: ["Show standard input as it arrives", () => import("./commands/console.ts")],
  play: ["Play a GIF, or PBM or PGM frames from standard input", () => import("./commands/play.ts")],
  stats: ["Show this machine's name, address, load, memory, temperature and disk", () => import("./commands/stats.ts")],
  demo: ["Show what the five panels can do", () => import("./commands/demo.ts")],
  contrast: ["Set the brightness of a lit panel", () => import("./commands/contrast.ts")],
  off: ["Power the panel down", () => import("./commands/off.ts")],
  doctor: ["Find out why a panel stays blank", () => import("./commands/doctor.ts")],
  test: ["Show the patterns that reveal defects and wrong settings", () => import("./commands/patterns.ts")],
  panels: ["List the panels", () => import("./commands/panels.ts")],
  info: ["Show a panel's datasheet, and check supply voltages", () => import("./commands/info.ts")],
  decode: ["Explain a recording of a bus, and show the picture that it leaves", () => import("./commands/decode.ts")],
};
