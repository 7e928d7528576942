/** Each way of getting the package, tried from outside the checkout. */
import { pathToFileURL } from "node:url";
import manifest from "../../deno.json" with { type: "json" };
import npmManifest from "../../package.json" with { type: "json" };
import { assert, assertEquals, assertMatch } from "../helpers/assert.ts";
import { MAIN, ROOT, run, scratch } from "../helpers/tool.ts";
import { assertToolWorks, DENO, denoBinary, succeeds, writeAll } from "./outside.ts";

const screenTest = (name) => `
  import { Display, getPanel, type Hal } from "${name}";
  import { contrast, encode } from "${name}/chips/ssd1306";
  import { i2cHal } from "${name}/hal";
  import { assertPicture, Emulator } from "${name}/mock";
  export async function check(): Promise<void> {
    const panel = getPanel("topwin-96x16"), emulator = new Emulator(panel);
    const hal: Hal = i2cHal({ write: (bytes) => emulator.writeI2c(bytes) });
    await using display = await Display.open(hal, panel);
    await hal.writeCommand(encode([contrast(1)]));
    display.canvas.line(0, 0, 2, 0);
    await display.flush();
    assertPicture(emulator, "###");
    // @ts-expect-error the types are real
    display.canvas.line satisfies string;
  }`;

Deno.test("a project imports it from jsr: through links, and tests its screen with no permission", async () => {
  using folder = scratch();
  await writeAll(folder.path, {
    "deno.json": { links: [ROOT], imports: { "@oledkit/oled": "jsr:@oledkit/oled" } },
    "screen_test.ts": `${screenTest("@oledkit/oled")}\nDeno.test("my screen", check);`,
  });
  assertMatch(await succeeds(folder.path, DENO, ["test"]), /1 passed/);
});

/** Installs it into an empty project with one line, and uses every export, the types, the tool and the README. */
async function assertInstalls(path, source) {
  const imports = Object.keys(manifest.exports).filter((name) => name !== "./cli");
  await writeAll(path, {
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { strict: true, noEmit: true, module: "nodenext", target: "esnext" } },
    "screen.ts": `${screenTest("@oledkit/oled")}\nawait check();`,
    "all.ts": imports.map((name) => `export * as _${imports.indexOf(name)} from "@oledkit/oled${name.slice(1)}";`).join(
      "\n",
    ),
  });

  await succeeds(path, "npm", ["install", "--no-audit", "--no-fund", source, "typescript@5.9"]);
  await succeeds(path, "node", ["node_modules/typescript/bin/tsc"]);
  for (const program of ["screen.ts", "all.ts"]) await succeeds(path, DENO, ["run", program]);

  const tool = await succeeds(path, DENO, ["eval", 'console.log(import.meta.resolve("@oledkit/oled/cli"))']);
  await assertToolWorks(path, DENO, ["run", "-A", tool.trim()]);

  const installed = `${path}/node_modules/@oledkit/oled`;
  for (const page of ["README.md", "docs/tool.md", "docs/screens.md"]) {
    const links = [...Deno.readTextFileSync(`${installed}/${page}`).matchAll(/\]\(([^)#]+)/g)];
    assert(links.length > 3);
    for (const [, link] of links) Deno.statSync(new URL(link, pathToFileURL(`${installed}/${page}`)));
  }
}

Deno.test("the packed tarball installs and runs, with its types and the pages that its README links to", async () => {
  using folder = scratch();
  await succeeds(ROOT, DENO, ["pack", "--allow-dirty", "--output", `${folder.path}/oled.tgz`]);
  await assertInstalls(folder.path, "./oled.tgz");
});

Deno.test("npm installs the same from a git URL", async () => {
  using folder = scratch();
  await assertInstalls(folder.path, `git+${pathToFileURL(ROOT).href}`);
});

Deno.test("package.json has the version and the dependencies that deno.json gives the package", async () => {
  using folder = scratch();
  await succeeds(ROOT, DENO, ["pack", "--allow-dirty", "--output", `${folder.path}/oled.tgz`]);
  const packed = JSON.parse(await succeeds(folder.path, "tar", ["-xzOf", "oled.tgz", "package/package.json"]));
  assertEquals([npmManifest.version, npmManifest.dependencies], [packed.version, packed.dependencies]);
});

Deno.test("a clone installs the tool as the README says", async () => {
  using folder = scratch();
  const { path } = folder;
  const [install] = /(?<=^deno )install -g .*/m.exec(await Deno.readTextFile(`${ROOT}README.md`));
  await succeeds(path, "git", ["clone", "--quiet", pathToFileURL(ROOT).href, "clone"]);
  await succeeds(`${path}/clone`, DENO, install.split(" "), { DENO_INSTALL_ROOT: path });
  await Deno.symlink(DENO, `${path}/bin/deno`);
  await assertToolWorks(path, "env", [`PATH=${path}/bin:/usr/bin:/bin`, "oled"]);
});

Deno.test("a bundle of the tool runs from an empty folder", async () => {
  using folder = scratch();
  await succeeds(ROOT, DENO, ["bundle", "--output", `${folder.path}/oled.js`, MAIN]);
  await assertToolWorks(folder.path, DENO, ["run", "-A", "--no-npm", "--no-remote", "oled.js"]);
});

Deno.test("the compile task builds, for x86-64 and arm64, with the fonts and the worker inside", async () => {
  using folder = scratch();
  for (const target of ["x86_64", "aarch64"]) {
    const output = `${folder.path}/oled-${target}`;
    // Deno stands in for the base runtime, which would be a download. So the result is checked, but cannot be run.
    await succeeds(ROOT, DENO, ["task", "compile", "--target", `${target}-unknown-linux-gnu`, "--output", output], {
      DENORT_BIN: DENO,
    });

    const binary = new TextDecoder("latin1").decode(await Deno.readFile(output));
    for (const part of ["fonts/16x32.ts", "The worker that drives the bus", '"allow_ffi":[]']) {
      assert(binary.includes(part), part);
    }
  }
});

Deno.test("the compile task refuses a binary that 16K pages could not map, as Deno 2.9.6 makes them", async () => {
  using folder = scratch();
  const output = `${folder.path}/oled`;
  const env = {
    DENORT_BIN: await denoBinary(folder.path, "2.9.6", "arm64"),
    COMPILE_WITH: await denoBinary(folder.path, "2.9.6"),
  };

  for (const [given, built] of [[output, output], [`${folder.path}/`, `${folder.path}/cli`]]) {
    const args = ["task", "compile", "--target", "aarch64-unknown-linux-gnu", `--output=${given}`];
    const { code, stderr } = await run(DENO, args, { cwd: ROOT, env });
    assertMatch(stderr, /would crash on a Raspberry Pi 5 and was removed: .* shares a page/);
    assertEquals([code, await Deno.stat(built).catch(() => "removed")], [1, "removed"]);
  }
});
