/** Runs the tool as a user does. */
import { fileURLToPath } from "node:url";
import { loadImage } from "../../mod.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const MAIN = `${ROOT}cli/main.ts`;

export function start(program, args, { env = {}, cwd = undefined } = {}) {
  const inherited = Object.entries(Deno.env.toObject()).filter(([name]) => !name.startsWith("OLED_"));
  const pipes = { stdin: "piped", stdout: "piped", stderr: "piped" };
  return new Deno.Command(program, {
    args,
    cwd,
    clearEnv: true,
    env: { ...Object.fromEntries(inherited), NO_COLOR: "1", ...env },
    ...pipes,
  }).spawn();
}

export async function finish(child) {
  const { code, stdout, stderr } = await child.output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

export async function run(program, args, { input = "", ...options } = {}) {
  const child = start(program, args, options);
  const written = new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  return (await Promise.all([finish(child), written]))[0];
}

export const deno = (args, options?) => run(Deno.execPath(), args, options);
export const oled = (args, options?) => deno(["run", "--quiet", "--allow-all", MAIN, ...args], options);

/** A folder that goes when its `using` block ends. */
export function scratch() {
  const path = Deno.makeTempDirSync({ prefix: "oled-" });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

export async function pictureIn(path) {
  const image = await loadImage(path);
  return image.render(image);
}

/** Runs the tool on the emulator, and adds the glass that it saved. */
export async function glassAfter(args, options?) {
  using folder = scratch();
  const result = await oled([...args, "--out", `${folder.path}/glass.pbm`], options);
  return { ...result, glass: await pictureIn(`${folder.path}/glass.pbm`).catch(() => undefined) };
}
