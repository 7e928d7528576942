/** Builds dist/oled. Arguments go to `deno compile`, such as `--target aarch64-unknown-linux-gnu`. */
import { parseArgs } from "node:util";
import { whyUnmappable } from "./segments.ts";

/** What Deno 2.9 compiles crashes on a kernel with 16K pages, such as a Raspberry Pi 5's. */
const SOUND_DENO = "2.8.3";
const PERMISSIONS = ["ffi", "read", "write", "env", "sys", "run=/bin/sh", "net=127.0.0.1"].map((name) =>
  `--allow-${name}`
);

function fail(message: string): never {
  console.error(message);
  Deno.exit(1);
}

/** `COMPILE_WITH` names another Deno's binary. */
function compiler(): string[] {
  const named = Deno.env.get("COMPILE_WITH");
  if (named) return [named];
  return Deno.version.deno === SOUND_DENO ? [Deno.execPath()] : ["npx", "--yes", `deno@${SOUND_DENO}`];
}

function isFile(path: string): boolean {
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}

async function run([program, ...args]: string[]): Promise<void> {
  try {
    const { code } = await new Deno.Command(program, { args }).spawn().status;
    if (code !== 0) Deno.exit(code);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    fail(`There is no ${program}: install Node.js, or set COMPILE_WITH to the path of Deno ${SOUND_DENO}`);
  }
}

const { values } = parseArgs({ args: Deno.args, strict: false, options: { output: { type: "string", short: "o" } } });
const output = String(values.output ?? "dist/oled");
const flags = [...PERMISSIONS, "--exclude-unused-npm", "--no-check", ...values.output ? [] : ["--output", output]];
// A task cannot do this itself: whatever follows the entry point would be baked in as the tool's own arguments.
await run([...compiler(), "compile", ...flags, ...Deno.args, "cli/main.ts"]);

// Deno names the program itself in a folder, and adds .exe for Windows.
const candidates = [output, `${output}/cli`, `${output}.exe`, `${output}/cli.exe`];
const built = candidates.find(isFile);
if (!built) fail(`Deno left no program at ${output}, so none was checked: give --output the name of a file`);

const problem = whyUnmappable(await Deno.readFile(built));
if (problem) {
  await Deno.remove(built);
  fail(`${built} would crash on a Raspberry Pi 5 and was removed: ${problem}. Compile with Deno ${SOUND_DENO}`);
}
