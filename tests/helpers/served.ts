/** Runs a program that serves the page, as a user does. */

import { ROOT, start } from "./tool.ts";

/** A program that never ends then fails its test, and does not hang the run. */
const HUNG_MS = 120_000;

/** Gives its address once it has printed that. `nextLine` reads what it prints after. */
export async function served(args, options = {}) {
  const child = start(Deno.execPath(), ["run", "--quiet", "--allow-net=127.0.0.1", ...args], { cwd: ROOT, ...options });
  const giveUp = setTimeout(() => child.kill("SIGKILL"), HUNG_MS);
  child.status.then(() => clearTimeout(giveUp));

  const lines = linesOf(child.stdout);
  const [messages, copy] = child.stderr.tee();
  const stderr = new Response(messages).text();
  const nextLine = async () => (await lines.next()).value ?? Promise.reject(new Error(`It ended: ${await stderr}`));
  const [url] = /http:\S+/.exec(args.includes("show") ? (await linesOf(copy).next()).value : await nextLine());

  async function stop() {
    try {
      child.kill();
    } catch {
      // It has ended by itself.
    }
    await Promise.all([child.status, child.stdin.close(), stderr, lines.return(undefined)]);
  }
  return { child, url, port: Number(new URL(url).port), stderr, nextLine, [Symbol.asyncDispose]: stop };
}

async function* linesOf(stream) {
  let rest = "";
  for await (const text of stream.pipeThrough(new TextDecoderStream())) {
    const lines = (rest + text).split("\n");
    rest = lines.pop();
    yield* lines;
  }
}

/** A script with the package's exports as `oled`, whose `step()` waits for the test to call `proceed`. */
export async function scriptIn(folder, body) {
  const path = `${folder.path}/screen.js`;
  const head = `import * as oled from "${ROOT}mod.ts"; const step = () => Deno.stdin.read(new Uint8Array(1));`;
  await Deno.writeTextFile(path, `${head}\n${body}`);
  return ["--config", `${ROOT}deno.json`, path];
}

export async function proceed({ child }) {
  const input = child.stdin.getWriter();
  await input.write(Uint8Array.of(10));
  input.releaseLock();
}
