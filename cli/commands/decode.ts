import { gunzipped, parseSource } from "../../graphics/files.ts";
import { decodeText } from "../../graphics/text/encoding.ts";
import { hexBytes } from "../../hal/bytes.ts";
import { FileViewer } from "../../mock/viewer/file.ts";
import { asText } from "../../mock/viewer/terminal.ts";
import type { Command } from "../command.ts";
import { LINES, OUTPUT } from "../flags.ts";
import { sourceFrom } from "../input.ts";
import { parseLog, replay } from "../logs/replay.ts";
import { connectOptions, panelOf } from "../options.ts";
import { heading, print, table } from "../output.ts";

/** Shorter waits are only the time between two writes. */
const NOTABLE_MS = 5;

export const command: Command = {
  usage: "FILE",
  words: [1, 1],
  example: "sigrok-cli -i capture.sr -P i2c -A i2c | oled decode - --panel ssd1306-128x64",
  flags: ["strict", "panel", "bus", "address", ...LINES, "vcc", ...OUTPUT],
  async run({ words: [path], flags }) {
    const panel = panelOf(flags), wiring = connectOptions(flags);
    const file = flags.out === undefined ? undefined : new FileViewer(flags.out, flags.scale);
    const { source, name } = await sourceFrom(path);
    const events = await parseSource(
      source,
      name,
      async (bytes) => parseLog(decodeText(await gunzipped(bytes)).text, wiring),
    );

    let data = 0;
    function say(left?: string, right?: string): void {
      if (data > 0) print(`  ${"data".padEnd(23)} ${data} byte${data === 1 ? "" : "s"}`);
      data = 0;
      if (left) print(`  ${left.padEnd(23)} ${right}`);
    }
    heading(`Commands, as ${panel.id} reads them`);
    const emulator = await replay(panel, events, {
      strict: flags.strict,
      vcc: flags.vcc,
      onCommand: (bytes, meaning) => say(hexBytes(bytes), meaning),
      onData: (count) => data += count,
      onEvent(event) {
        if (event.kind === "pin") say(event.pin, event.high ? "high" : "low");
        if (event.kind === "delay" && event.ms >= NOTABLE_MS) say("wait", `${Math.floor(event.ms)} ms`);
      },
    });
    say();

    print("");
    heading("Violations");
    const rows = [...Map.groupBy(emulator.violations, ({ message }) => message)].map((
      [message, [{ kind }]],
    ) => [kind, message]);
    print(...table(rows.length > 0 ? rows : [["none"]]));
    if (file) return await file.finish(emulator.picture());
    print("");
    heading(emulator.state.lit ? "Final picture" : "Final picture (the panel is off)");
    print(...asText(emulator.picture()).split("\n"));
  },
};
