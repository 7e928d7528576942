/** Whole programs on a private /dev/i2c-1, at native speed. The emulator replays what they write. */
import { Emulator } from "../../mock/mod.ts";
import { getPanel } from "../../mod.ts";
import { buildNullBus } from "../doubles/null_bus/build.ts";
import { assert } from "../helpers/assert.ts";
import { afterLog, textPicture } from "../helpers/bench.ts";
import { findText } from "../helpers/screens.ts";
import { MAIN, run, scratch, start } from "../helpers/tool.ts";

export const PANEL = "ssd1306-128x64";
/** Only a test that is about to fail waits this long. */
const HANG_MS = 40_000;

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export async function until(isTrue) {
  for (const end = Date.now() + HANG_MS; !await isTrue(); await sleep(50)) {
    assert(Date.now() < end, `This never came true: ${isTrue}`);
  }
}

class Program {
  stdout = "";
  stderr = "";
  code = undefined;
  #child;
  #input;

  constructor(child) {
    this.#child = child;
    this.#input = child.stdin.getWriter();
    const collect = async (name) => {
      for await (const text of child[name].pipeThrough(new TextDecoderStream())) this[name] += text;
    };
    this.done = Promise.all([child.status, collect("stdout"), collect("stderr")]).then(([{ code }]) => {
      this.code = code;
    });
  }

  get isStopped() {
    return Deno.readTextFileSync(`/proc/${this.#child.pid}/stat`).includes(") T ");
  }

  type(text) {
    return this.#input.write(new TextEncoder().encode(text));
  }

  kill(signal) {
    this.#child.kill(signal);
  }

  async ended() {
    await until(() => this.code !== undefined);
    return this;
  }

  closeInput() {
    return this.#input.close();
  }

  async endInput() {
    await this.closeInput();
    return await this.ended();
  }

  async [Symbol.asyncDispose]() {
    try {
      this.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
    await this.#input.abort().catch(() => {});
    await this.done;
  }
}

export async function tappedBus() {
  const stack = new AsyncDisposableStack();
  const { path } = stack.use(scratch());
  for (const name of ["bus", "log"]) Deno.writeTextFileSync(`${path}/${name}`, "");

  await buildNullBus(`${path}/null_bus.so`);

  const tapped = { LD_PRELOAD: `${path}/null_bus.so`, NULL_BUS_TAP: path, NULL_BUS_DEV: path };
  // It is written once, since a program that started while it was written again would find it empty.
  const wrapper = `#!/bin/sh\nLD_PRELOAD=${tapped.LD_PRELOAD} exec '${Deno.execPath()}' run -qA '${MAIN}' "$@"\n`;
  Deno.writeTextFileSync(`${path}/oled`, wrapper, { mode: 0o755 });

  const log = () => Deno.readTextFileSync(`${path}/log`).replace(/.*$/, "");
  const glass = async () => log() ? await afterLog(PANEL, log(), {}, { strict: false }) : new Emulator(getPanel(PANEL));

  const deno = (args, env = {}) => stack.use(new Program(start(Deno.execPath(), args, { env: { ...tapped, ...env } })));
  /** Starts the tool, with words that hold no spaces. */
  const spawn = (line, env = {}, own = []) =>
    deno(["run", "-qA", ...own, MAIN, ...line.split(" "), "--bus", "i2c:1"], env);

  return {
    log,
    glass,
    spawn,
    /** Starts any program, in a group of its own, with `oled` on its path and this bus as its default. */
    program(args, env = {}) {
      const own = { ...tapped, LD_PRELOAD: "", OLED_BUS: "i2c:1", PATH: `${path}:${Deno.env.get("PATH")}`, ...env };
      const child = start("setsid", args, { env: own });
      const program = stack.use(new Program(child));
      stack.defer(() => run("kill", ["-KILL", "--", `-${child.pid}`]));
      return program;
    },
    showsText: (text) => until(async () => findText((await glass()).picture(), text)),
    /** Which of some texts the glass has shown since the log had this length. */
    async textsSince(length, texts) {
      const pictures = [];
      const lines = log().split("\n");
      for (let count = log().slice(0, length).split("\n").length; count <= lines.length; count++) {
        pictures.push((await afterLog(PANEL, lines.slice(0, count).join("\n"), {}, { strict: false })).picture());
      }
      return texts.filter((text) => pictures.some((picture) => findText(picture, text)));
    },
    path,
    /** Runs a script in which `oled` is the library. */
    script: (code) =>
      deno(["eval", `import * as oled from "${new URL("../../mod.ts", import.meta.url)}"; ${code}`]).ended(),
    run: (line, env = {}) => spawn(line, env).ended(),
    shows: (text) => until(async () => (await glass()).picture().equals(textPicture(PANEL, text))),
    fail: () => Deno.writeTextFileSync(`${path}/nack`, ""),
    mend: () => Deno.removeSync(`${path}/nack`),
    /** A program that is stopped in the middle of an update. */
    async stopped(line) {
      const program = spawn(line, { NULL_BUS_STOP: "1" });
      await until(() => program.isStopped);
      return program;
    },
    [Symbol.asyncDispose]: () => stack.disposeAsync(),
  };
}
