import { assertPicture } from "../../mock/assert_picture.ts";
import { MOVING_BARS } from "../graphics/images/bars.ts";
import { assert, assertEquals, assertMatch } from "../helpers/assert.ts";
import { textPicture } from "../helpers/bench.ts";
import { finish, glassAfter, MAIN, oled, pictureIn, scratch, start } from "../helpers/tool.ts";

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

Deno.test("under nohup, a hangup is ignored", async () => {
  using folder = scratch();
  const out = `${folder.path}/glass.pbm`;
  const child = start("nohup", [Deno.execPath(), "run", "-A", MAIN, "console", "--out", out]);
  const input = child.stdin.getWriter();
  await input.write(new Uint8Array(300_000).fill(0x41));

  child.kill("SIGHUP");
  await input.write(new Uint8Array(300_000).fill(0x41));
  await input.close();
  assertEquals((await finish(child)).code, 0);
  assert((await pictureIn(out)).bytes.some(Boolean));
});

Deno.test("--for needs a time, and does not wait while saving", async () => {
  assertMatch((await oled(["text", "x", "--for", "0"])).stderr, /--for must be above 0/);
  assertPicture((await glassAfter(["text", "x", "--for", "3600"])).glass, textPicture("ssd1306-128x64", "x"));
});

Deno.test("--for ends a command that would run on, wherever its output goes", async () => {
  using folder = scratch();
  await Deno.writeFile(`${folder.path}/bars`, MOVING_BARS.APNG);
  const film = ["play", `${folder.path}/bars`, "--loops", "1000000000"];

  for (const args of [["stats"], ["console"], ["console", "--out", `${folder.path}/glass.gif`], film]) {
    const child = start(Deno.execPath(), ["run", "-A", MAIN, ...args, "--for", "0.2"]);
    const hang = setTimeout(() => child.kill("SIGKILL"), 60_000);
    const { code } = await finish(child);
    clearTimeout(hang);
    await child.stdin.close();
    assertEquals(code, 0, args.join(" "));
  }
});
