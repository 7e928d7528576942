import { Screen } from "../../cli/screen.ts";
import { drawStats, statsFont } from "../../cli/stats_layout.ts";
import { Bitmap, panels } from "../../mod.ts";
import { Ch341Double } from "../doubles/ch341.ts";
import { hostWith } from "../doubles/host.ts";
import { assert, assertEquals, assertMatch } from "../support/assert.ts";
import { afterLog, assertShows } from "../support/bench.ts";
import { finish, glassAfter, MAIN, pictureIn, scratch, start } from "../support/tool.ts";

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
  const double = new Ch341Double(), lines = [], back = Promise.withResolvers(), usb = hostWith(double);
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

Deno.test("stats shows each reading on some page of every panel, either way up", async () => {
  const readings = { host: "pi", address: "192.168.100.201", cpu: 0.1, memory: 0.2, disk: 0.3, celsius: 41 };
  const others = { host: "nas", address: "192.168.100.202", cpu: 0.11, memory: 0.22, disk: 0.33, celsius: undefined };
  for (const canvas of panels.flatMap(({ width, height }) => [new Bitmap(width, height), new Bitmap(height, width)])) {
    const font = await statsFont(canvas);
    const pages = (each) =>
      [0, 1, 2, 3].map((turn) => (drawStats(canvas, each, { font, turn }), canvas.bytes.toHex())).join();
    for (const name in readings) {
      assert(
        pages(readings) !== pages({ ...readings, [name]: others[name] }),
        `${name} on ${canvas.width}x${canvas.height}`,
      );
    }
  }
  assert((await glassAfter(["stats"])).glass.bytes.some(Boolean));
});
