/** Runs shell commands under a real kernel, in one boot. */
import { basename } from "node:path";
import { assertEquals } from "../helpers/assert.ts";
import { deno, MAIN, ROOT, run, scratch } from "../helpers/tool.ts";

const HERE = `${ROOT}tests/kernel`;

export async function bundle(source, output) {
  const { code, stderr } = await deno(["bundle", "--quiet", "--output", output, source], { cwd: ROOT });
  assertEquals(code, 0, stderr);
}

/**
 * Gives each case's exit code, output, and what crossed the wires meanwhile. In a case, `oled` is the tool as one
 * bundled file with only --allow-ffi, run from an empty folder; `oled-source` is the same from its source; and
 * `$GUEST/NAME.js` is a bundle of each of `scripts`. `$INPUT` is a named pipe, and guest/helpers.sh has the rest.
 */
export async function boot(cases, { wiretap = "", scripts = [] } = {}) {
  using folder = scratch();
  const { path } = folder;
  const names = Object.keys(cases);
  await bundle(MAIN, `${path}/oled.js`);
  for (const name of scripts) await bundle(`${HERE}/guest/${name}.ts`, `${path}/${basename(name)}.js`);
  await Deno.symlink(Deno.execPath(), `${path}/deno`);

  // The guest cannot write the host's cache, which has the source's packages. A bundle keeps its compiled code in RAM.
  const { denoDir } = JSON.parse((await deno(["info", "--json"])).stdout);
  await deno(["run", MAIN, "--version"]);
  const commands = {
    "oled": `exec deno run --allow-ffi ${path}/oled.js`,
    "oled-source": `DENO_DIR='${denoDir}' exec deno run --allow-ffi --config '${ROOT}deno.json' '${MAIN}'`,
  };
  for (const [name, command] of Object.entries(commands)) {
    await Deno.writeTextFile(`${path}/${name}`, `#!/bin/sh\n${command} "$@"\n`, { mode: 0o755 });
  }

  const script = names.map((name, index) => `
    CASE=/run/out/${index} INPUT=/run/tmp/input${index}; mkfifo $INPUT; start=$(cat /proc/wire | wc -c)
    ( ${cases[name]}
    ) >$CASE.stdout 2>$CASE.stderr </dev/null; echo $? >$CASE.code
    wire_so_far >$CASE.wire`);
  const setUp =
    `export DENO_DIR=/run/tmp/cache; PATH=${path}:$PATH GUEST=${path} TESTS='${HERE}'; . "$TESTS/guest/helpers.sh"; mkdir /run/empty; cd /run/empty`;
  const env = { WIRETAP: wiretap, RIG_SECONDS: "1500" };
  const rig = await run(`${HERE}/rig/run`, [`${path}/out`, [setUp, ...script].join("\n")], { env });

  assertEquals(rig.code, 0, rig.stdout + rig.stderr);

  const read = (index, part) => Deno.readTextFile(`${path}/out/${index}.${part}`).catch(() => "");
  return Object.fromEntries(
    await Promise.all(names.map(async (name, index) => {
      const [code, stdout, stderr, wire, pins] = await Promise.all(
        ["code", "stdout", "stderr", "wire", "pins"].map((part) => read(index, part)),
      );
      return [name, { code: Number(code), stdout, stderr, wire: pins || wire }];
    })),
  );
}

/** `cases` holds [name, command, check]. Each becomes a step of one test. */
export function kernelTest(name, cases, options?) {
  Deno.test(name, async (t) => {
    const results = await boot(Object.fromEntries(cases.map(([title, command]) => [title, command])), options);
    for (const [title, , check] of cases) await t.step(title, () => check(results[title]));
  });
}

/** Runs one of the scripts in guest/library.ts. */
export const library = (name, allow = "ffi") => `timeout 600 deno run --allow-${allow} $GUEST/library.js ${name}`;

export function assertSucceeded({ code, stderr }) {
  assertEquals({ code, stderr }, { code: 0, stderr: "" });
}

/** Checks for exit code 1 and one line on standard error. */
export function failsWith(pattern) {
  return ({ code, stderr }) => {
    assertEquals([code, pattern.test(stderr), stderr.trim().split("\n").length], [1, true, 1], stderr);
  };
}
