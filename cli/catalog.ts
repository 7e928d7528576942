/** Every command, in the order of `oled --help`. A command's module loads only when it is run. */
import type { Command } from "./command.ts";

interface Entry {
  readonly summary: string;
  /** Whether an error is part of what it prints for a person to read, and so is wrapped like the rest. */
  readonly wrapsErrors?: boolean;
  load(): Promise<{ command: Command }>;
}

async function control(name: "off" | "on" | "contrast") {
  return { command: (await import("./commands/control.ts"))[name] };
}

async function still(name: "image" | "qr" | "clear") {
  return { command: (await import("./commands/still.ts"))[name] };
}

export const COMMANDS: Record<string, Entry> = {
  text: { summary: "Show text", load: () => import("./commands/text/command.ts") },
  image: {
    summary: "Show a picture: PNG, JPEG, SVG, WebP, a C array and more",
    load: () => still("image"),
  },
  qr: { summary: "Show a QR code", load: () => still("qr") },
  console: { summary: "Show standard input as it arrives", load: () => import("./commands/console.ts") },
  show: {
    summary: "Show a folder or a stream of pages that any job writes",
    load: () => import("./commands/show/command.ts"),
  },
  play: {
    summary: "Play an animation, or a stream of frames from ffmpeg",
    load: () => import("./commands/play.ts"),
  },
  stats: {
    summary: "Show this machine's status: load, memory, disks, network and more",
    load: () => import("./commands/stats/command.ts"),
  },
  demo: { summary: "Show the status display on five emulated panels", load: () => import("./commands/demo.ts") },
  clear: { summary: "Erase the picture, and leave the panel on", load: () => still("clear") },
  contrast: { summary: "Set the brightness of a lit panel", load: () => control("contrast") },
  off: { summary: "Power the panel down", load: () => control("off") },
  on: { summary: "Turn the panel on again, with the picture that it had", load: () => control("on") },
  setup: {
    summary: "Save the panel's settings, and start the display at every boot",
    wrapsErrors: true,
    load: () => import("./commands/setup/command.ts"),
  },
  doctor: {
    summary: "Find out why a panel stays blank",
    wrapsErrors: true,
    load: () => import("./commands/doctor/command.ts"),
  },
  test: {
    summary: "Show test patterns that reveal defects and wrong settings",
    load: () => import("./commands/test/command.ts"),
  },
  panels: { summary: "List the panels and the boards", load: () => import("./commands/panels.ts") },
  info: {
    summary: "Show a panel's datasheet, and check supply voltages",
    load: () => import("./commands/info/command.ts"),
  },
  decode: {
    summary: "Explain recorded bus traffic, and show the resulting picture",
    load: () => import("./commands/decode/command.ts"),
  },
};
