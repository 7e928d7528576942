import { FileViewer } from "../../../preview/file.ts";
import { asText } from "../../../preview/terminal.ts";
import { hexBytes } from "../../../support/bytes.ts";
import { decodeText } from "../../../support/encoding.ts";
import { gunzipped, parseSource } from "../../../support/files.ts";
import type { Command } from "../../command.ts";
import { LINES, OUTPUT } from "../../flags/flags.ts";
import { connectOptions, panelOf } from "../../flags/options.ts";
import { sourceFrom } from "../../input.ts";
import { heading, print } from "../../printing/output.ts";
import { table, wrap } from "../../printing/wrap.ts";
import { givenToRam, lacksInit } from "./late_start.ts";
import { parseLog, replay } from "./replay.ts";

/** Shorter waits are only the time between two writes. */
const NOTABLE_MS = 5;

const LATE_START =
  "No init was seen, so the capture probably began after it. The picture shows what was written to RAM, under " +
  "this panel's usual settings, and is dark wherever nothing was written.";

export const command: Command = {
  usage: "FILE",
  example: "sigrok-cli -i capture.sr -P i2c -A i2c | oled decode - --panel ssd1306-128x64",
  flags: ["strict", "panel", "bus", "address", ...LINES, "vcc", ...OUTPUT],
  async run({ words: [path], flags }) {
    const panel = panelOf(flags);
    const wiring = connectOptions(flags);
    const file = flags.out === undefined ? undefined : new FileViewer(flags.out, flags.scale);
    const { source, name } = await sourceFrom(path);
    const events = await parseSource(
      source,
      name,
      async (bytes) => parseLog(decodeText(await gunzipped(bytes)).text, wiring),
    );

    const opcodes: number[] = [];
    let data = 0;
    let hasData = false;

    function list(left?: string, right?: string): void {
      if (data > 0) print(`  ${"data".padEnd(23)} ${data} byte${data === 1 ? "" : "s"}`);
      data = 0;
      if (left) print(`  ${left.padEnd(23)} ${right}`);
    }

    heading(`Commands, as ${panel.id} reads them`);
    const emulator = await replay(panel, events, {
      strict: flags.strict,
      vcc: flags.vcc,
      onCommand(bytes, meaning) {
        opcodes.push(bytes[0]);
        list(hexBytes(bytes), meaning);
      },
      onData(count) {
        data += count;
        hasData = true;
      },
      onEvent(event) {
        if (event.kind === "pin") list(event.pin, event.high ? "high" : "low");
        if (event.kind === "delay" && event.ms >= NOTABLE_MS) list("wait", `${Math.floor(event.ms)} ms`);
      },
    });

    list();

    print("");
    heading("Violations");

    const kinds = new Map(emulator.violations.map(({ message, kind }) => [message, kind]));
    const rows = Array.from(kinds, ([message, kind]) => [kind, message]);
    print(...table(rows.length > 0 ? rows : [["none"]]));
    const beganLate = hasData && lacksInit(opcodes, events);
    const picture = beganLate ? await givenToRam(panel, opcodes, events) : emulator.picture();
    if (beganLate) print("", ...wrap(LATE_START));
    if (file) return await file.finish(picture);

    print("");
    if (beganLate) heading("What RAM was given");
    else heading(emulator.state.lit ? "Final picture" : "Final picture (the panel is off)");
    print(...asText(picture).split("\n"));
  },
};
