import { readArguments } from "../../cli/flags/parse.ts";
import { WIRING } from "../../cli/flags/flags.ts";
import { assertPicture } from "../../mock/mod.ts";
import { connect, OledError } from "../../mod.ts";
import { boards } from "../../modules/boards.ts";
import { assertEquals, assertMatch, assertRejects } from "../helpers/assert.ts";
import { textPicture, turned } from "../helpers/bench.ts";
import { glassAfter, oled, pictureIn, scratch } from "../helpers/tool.ts";

const HAT = "waveshare-1.3-hat";

Deno.test("each board is listed, and is emulated the way up that it is mounted when its glass is saved", async () => {
  using folder = scratch();
  const out = `${folder.path}/glass.pbm`;
  const { stdout } = await oled(["panels"]);

  for (const { id, options: { panel } } of boards) {
    const display = await connect({ board: id, out });
    display.canvas.text("F");
    await display.flush();
    await display.close();

    assertPicture(await pictureIn(out), textPicture(panel, "F"));
    assertPicture((await glassAfter(["text", "F", "--board", id])).glass, textPicture(panel, "F"));
    assertMatch(stdout, new RegExp(`${id} +${panel}`));
  }
});

Deno.test("no board names a line twice", () => {
  for (const { options: { dc, reset }, inputs } of boards) {
    const lines = [dc, reset, ...Object.values(inputs?.buttons ?? {})].filter((line) => line !== undefined);
    assertEquals(new Set(lines).size, lines.length);
  }
});

Deno.test("flags override a board, which overrides variables", async () => {
  const { flags } = readArguments(["--board", HAT, "--bus", "/dev/i2c-1"], WIRING);
  assertEquals([flags.panel, flags.bus, flags.reset], ["sh1106-128x64", "i2c:1", "25"]);

  const shown = async (args, env) => (await glassAfter(["text", "F", ...args], { env })).glass;
  const upright = textPicture("sh1106-128x64", "F");
  assertPicture(await shown(["--board", HAT], { OLED_PANEL: "topwin-96x16", OLED_ROTATION: "90" }), upright);
  assertPicture(await shown(["--rotation", "0"], { OLED_BOARD: HAT }), turned(upright, 180));
});

Deno.test("a board's name is checked, and is not taken for a panel's", async () => {
  await assertRejects(() => connect({ board: "waveshare-1.3" }), OledError, `did you mean ${HAT}?`);
  await assertRejects(() => connect({ board: "sombrero" }), OledError, "or waveshare-1.5-b");
  await assertRejects(() => connect({ panel: HAT }), OledError, "pass it as --board");
  await assertRejects(() => connect({}), OledError, "pass a panel");
});
