import { COMMANDS } from "./catalog.ts";
import type { Command } from "./command.ts";
import { type Flag, type FlagName, FLAGS, PICTURE, RUNNING, WIRING } from "./flags/flags.ts";
import { heading, print, table } from "./output.ts";

const WIDTH = 100;
const INDENT = 28;

function describe(name: FlagName): string[] {
  const { value, help }: Flag = FLAGS[name];
  const label = `  --${name} ${value ?? ""}`.trimEnd();
  const oneLine = new RegExp(`\\S.{0,${WIDTH - INDENT - 1}}(?= |$)`, "g");
  const lines = help.match(oneLine)!.map((line) => " ".repeat(INDENT) + line);

  return label.length < INDENT - 1 ? lines.with(0, label + lines[0].slice(label.length)) : [label, ...lines];
}

export function printOverview(): void {
  print("oled drives small monochrome OLED panels. With no --bus it draws an emulated one here.", "");
  heading("Usage: oled COMMAND [FLAGS]");
  print(...table(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary])), "");

  print(
    'Example: oled text "21.5 °C" --panel ssd1306-128x32 --bus i2c:1',
    "",
    "More: oled COMMAND --help, oled --version",
  );
}

export function printHelp(name: string, { usage, example, flags }: Command): void {
  heading(`Usage: oled ${name} ${usage} [FLAGS]`.replace("  ", " "));
  print(`${COMMANDS[name].summary}.`, "", `Example: ${example}`);

  const groups = { "Panel and wiring": WIRING, "Picture": PICTURE, "While it runs": RUNNING };
  const own = flags.filter((flag) => !Object.values(groups).flat().includes(flag));

  for (const [title, group] of Object.entries({ Flags: own, ...groups })) {
    const lines = group.filter((flag) => flags.includes(flag)).flatMap(describe);
    if (lines.length === 0) continue;

    print("");
    heading(title);
    print(...lines);
  }

  if (flags.includes("bus")) {
    print("", "Variables such as OLED_PANEL and OLED_VDD_PIN give the shared flags their defaults.");
  }
}
