/** The package on Node, on Bun and on older Denos, each from its makers' npm package. */
import { OLDEST_DENO } from "../../support/runtime.ts";
import { BARS } from "../graphics/images/bars.ts";
import { assertEquals, assertMatch } from "../helpers/assert.ts";
import { MAIN, ROOT, run, scratch } from "../helpers/tool.ts";
import { ARCH, assertToolWorks, DENO, denoBinary, succeeds, unpacked, writeAll } from "./outside.ts";

const PROGRAM = `${ROOT}tests/package/portable.js`;

/** What the manual says to write for a bus of one's own. */
const [, I2C_BUS_EXAMPLE] = /```js ignore\n([^`]*"i2c-bus"[^`]*)```/.exec(
  Deno.readTextFileSync(`${ROOT}docs/library.md`),
);

/** The same calls as that package's, which needs a compiler and a device. It prints the glass on closing. */
const I2C_BUS_DOUBLE = `
  import { getPanel } from "@oledkit/oled";
  import { Emulator } from "@oledkit/oled/mock";
  const emulator = new Emulator(getPanel("ssd1306-128x64"));
  async function i2cWrite(address, length, buffer) {
    if (address !== 0x3c || !Buffer.isBuffer(buffer)) throw new Error("Invalid argument");
    await emulator.writeI2c(buffer.subarray(0, length));
  }
  export default { openPromisified: async () => ({ i2cWrite, close: () => console.log(String(emulator.picture())) }) };`;

const SNAPSHOT_TEST = `
  import { Bitmap } from "@oledkit/oled";
  import { assertSnapshot } from "@oledkit/oled/mock";
  await assertSnapshot(new Bitmap(2, 1), "snapshot.txt");`;

/** Follows the advice that a missing snapshot gives. */
async function assertRenewsSnapshot(cwd, runtime) {
  await writeAll(cwd, { "snapshot.js": SNAPSHOT_TEST });
  const [, name, value] = /To make it, run "(\w+)=(\w+) /.exec((await run(runtime, ["snapshot.js"], { cwd })).stderr);
  await run(runtime, ["snapshot.js"], { cwd, env: { [name]: value } });
  await succeeds(cwd, runtime, ["snapshot.js"]);
  await Deno.remove(`${cwd}/snapshot.txt`);
}

Deno.test("drawing, the mock and a Hal of one's own work on Node 22 and Bun, with no warning", async () => {
  using folder = scratch();
  const { path } = folder;
  await succeeds(ROOT, DENO, ["pack", "--allow-dirty", "--output", `${path}/oled.tgz`]);
  await writeAll(path, { "package.json": { type: "module" }, "own_bus.js": I2C_BUS_EXAMPLE });
  await succeeds(path, "npm", ["install", "--no-audit", "--no-fund", "./oled.tgz"]);

  await Deno.mkdir(`${path}/node_modules/i2c-bus`);
  await writeAll(`${path}/node_modules/i2c-bus`, {
    "package.json": { type: "module", main: "index.js" },
    "index.js": I2C_BUS_DOUBLE,
  });
  await Deno.copyFile(PROGRAM, `${path}/portable.js`);
  for (const format of ["PNG", "GIF", "WebP"]) await Deno.writeFile(`${path}/${format}`, BARS[format]);

  const onDeno = await succeeds(path, DENO, ["run", "--allow-read", "portable.js"]);
  const runtimes = [
    `${await unpacked(path, `node-linux-${ARCH}@22.3.0`)}/bin/node`,
    `${await unpacked(path, `@oven/bun-linux-${ARCH === "x64" ? "x64-baseline" : "aarch64"}@1`)}/bin/bun`,
  ];

  const oldNode = await run(`${await unpacked(path, `node-linux-${ARCH}@22.0.0`)}/bin/node`, ["portable.js"], {
    cwd: path,
  });
  assertMatch(oldNode.stderr, /OledError: Reading a picture or a font needs Node 22.3.0 or later/);

  for (const runtime of runtimes) {
    assertEquals(await succeeds(path, runtime, ["portable.js"]), onDeno);
    assertMatch(await succeeds(path, runtime, ["own_bus.js"]), /^[.\n]+#[#.\n]+$/);
    await assertRenewsSnapshot(path, runtime);

    const refusals = await succeeds(path, runtime, ["portable.js", "refusals"]);
    assertMatch(refusals, /^(unsupported: [^:\n]+(:99)? needs Deno: .*\n){5}$/);
    const tool = await run(runtime, ["node_modules/@oledkit/oled/cli/main.js", "panels"], { cwd: path });
    assertEquals([tool.code, /^oled needs Deno.*\n$/.test(tool.stderr)], [1, true]);
  }
});

Deno.test("the tool works on the oldest Deno that the README names, and an older one gets one line", async () => {
  using folder = scratch();
  const { path } = folder;
  const tool = ["run", "--quiet", "--allow-all", "--config", `${ROOT}deno.json`, MAIN];
  assertMatch(Deno.readTextFileSync(`${ROOT}README.md`), new RegExp(`Deno\\s${OLDEST_DENO}\\sor\\slater`));

  const oldest = await denoBinary(path, OLDEST_DENO);
  await assertToolWorks(path, oldest, tool);
  await succeeds(path, `${ROOT}tests/doubles/null_bus/run`, [oldest, ...tool, "stats", "--for", "1", "--bus", "i2c:1"]);

  for (const version of ["2.6.4", "2.3.7"]) {
    const { code, stderr } = await run(await denoBinary(path, version), [...tool, "text", "x"]);
    assertEquals([code, stderr], [
      1,
      `oled needs Deno ${OLDEST_DENO} or later, and this is ${version}: run "deno upgrade"\n`,
    ]);
  }
});
