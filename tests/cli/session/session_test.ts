import { Screen } from "../../../cli/session/screen.ts";
import { Ch341Double } from "../../doubles/ch341.ts";
import { hostWith } from "../../doubles/host.ts";
import { assert, assertEquals, assertMatch } from "../../helpers/assert.ts";
import { afterLog, assertShows } from "../../helpers/bench.ts";
import { finish, MAIN, pictureIn, scratch, start } from "../../helpers/tool.ts";

Deno.test("a signal powers the panel down and exits with 0, unless --keep", async () => {
  using folder = scratch();
  for (const [signal, keep] of [["SIGINT", false], ["SIGTERM", false], ["SIGHUP", false], ["SIGTERM", true]]) {
    const out = `${folder.path}/glass.pbm`;
    const child = start(Deno.execPath(), ["run", "-A", MAIN, "console", "--out", out, ...keep ? ["--keep"] : []]);

    // More than a pipe holds, so the write ends only once the tool has been drawing.
    const input = child.stdin.getWriter();
    await input.write(new Uint8Array(300_000).fill(0x41));
    child.kill(signal);
    assertEquals(await finish(child), { code: 0, stdout: "", stderr: "" });
    await input.abort().catch(() => {});
    assertEquals((await pictureIn(out)).bytes.some(Boolean), keep);
  }
});

Deno.test("a screen outlasts an unplugged bridge, with one line each way", async () => {
  const double = new Ch341Double();
  const lines = [];
  const back = Promise.withResolvers();
  const usb = hostWith(double);
  const screen = await Screen.open(
    { panel: "topwin-96x16", bus: "ch341:i2c", usb },
    (line) => lines.push(line) === 2 && back.resolve(),
  );

  double.unplugged = true;
  for (const x of [0, 1, 2]) {
    screen.canvas.setPixel(x, 0);
    await screen.flush();
  }

  Object.assign(double, { unplugged: false, lines: [] });
  await back.promise;
  assert(await screen.close({ powerOff: false }));
  assertShows(await afterLog("topwin-96x16", double.log), "###");
  assertMatch(lines.join("\n"), /^Lost the panel.*unplugged.*\nThe panel is back$/);
  assertEquals(usb.claimed, 0);
});
