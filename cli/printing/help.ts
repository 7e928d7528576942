import { listOf } from "../../support/errors.ts";
import { COMMANDS } from "../catalog.ts";
import type { Command } from "../command.ts";
import { BUTTONS, type Flag, type FlagName, FLAGS, PICTURE, PLACE, RUNNING, WIRING } from "../flags/flags.ts";
import { heading, print, say } from "./output.ts";
import { table, wrap, wrapCommand } from "./wrap.ts";

const INDENT = 26;
export const SHARED_FLAGS: Record<string, readonly FlagName[]> = {
  "Panel and wiring": WIRING,
  "Picture": [...PICTURE, ...PLACE],
  "While it runs": RUNNING,
  "Buttons, for show and stats": BUTTONS,
};

function describe(name: FlagName): string[] {
  const { value, help, choices }: Flag = FLAGS[name];
  const label = `  --${name} ${value ?? ""}`.trimEnd();
  if (label.length < INDENT - 1) return wrap(help, label.padEnd(INDENT));
  if (choices) return wrap(`${help}: ${listOf(choices, "or")}`, `  --${name} WHICH `.padEnd(INDENT));
  return [label, ...wrap(help, " ".repeat(INDENT))];
}

export function printOverview(): void {
  print("oled drives small monochrome OLED panels. Without --bus it uses an emulator.");
  heading("Usage: oled COMMAND [FLAGS]");
  print(...table(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary])), "");
  print('Example: oled text "21.5 °C" --panel ssd1306-128x32 --bus i2c:1');
  print("More: oled COMMAND --help, oled help wiring, oled help icons, oled --version");
}

/** The flags that many commands have. */
export function printSharedFlags(): void {
  for (const [title, group] of Object.entries(SHARED_FLAGS)) {
    heading(title);
    print(...group.flatMap(describe), "");
  }
  say("Variables such as OLED_PANEL and OLED_VDD_PIN give these flags their defaults.");
}

export async function printIcons(): Promise<void> {
  const { icons } = await import("../../graphics/text/icons.ts");
  say('Write one of these names between colons for "oled text --icons", or as the "icon" of a row for "oled show".');
  print("", ...wrap(Object.keys(icons).sort().join(" "), "  "));
}

export function printHelp(name: string, { usage = "", details, example, flags }: Command): void {
  heading(`Usage: oled ${name} ${usage} [FLAGS]`.replace("  ", " "));
  say(`${COMMANDS[name].summary}. ${details ?? ""}`);
  print("", ...wrapCommand(example, "Example: "));

  const shared = flags.includes("bus") ? Object.values(SHARED_FLAGS).flat() : [];
  const own = flags.filter((flag) => !shared.includes(flag));
  if (own.length > 0) print("", ...own.flatMap(describe));
  const named = flags.includes("buttons") ? "--bus, --buttons, --on-hold" : "--panel, --bus";
  if (shared.length > 0) print("", `For ${named} and the other shared flags: oled help wiring`);
}
