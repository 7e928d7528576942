/** Using the package from outside the checkout. */
import { assertPicture } from "../../mock/mod.ts";
import { BARS } from "../graphics/images/bars.ts";
import { utf8 } from "../graphics/samples.ts";
import { assertEquals, assertMatch } from "../helpers/assert.ts";
import { textPicture } from "../helpers/bench.ts";
import { pictureIn, run } from "../helpers/tool.ts";

export const DENO = Deno.execPath();

export async function succeeds(cwd, program, args, env = {}) {
  const { code, stdout, stderr } = await run(program, args, { cwd, env });
  assertEquals(code, 0, stdout + stderr);
  return stdout + stderr;
}

export async function writeAll(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    await Deno.writeTextFile(`${folder}/${name}`, typeof content === "string" ? content : JSON.stringify(content));
  }
}

/** Unpacks a program's own npm package into a folder of `cwd`, and gives that folder. It runs no install script. */
export async function unpacked(cwd, specifier) {
  const { stdout, stderr, code } = await run("npm", ["pack", "--silent", specifier], { cwd });
  assertEquals(code, 0, stderr);

  const folder = await Deno.makeTempDir({ dir: cwd });
  await succeeds(cwd, "tar", ["-xzf", stdout.trim(), "--strip-components=1", "-C", folder]);
  await succeeds(cwd, "chmod", ["-R", "+x", folder]);
  return folder;
}

/** npm's name for this machine's processor. */
export const ARCH = Deno.build.arch === "aarch64" ? "arm64" : "x64";

export async function denoBinary(cwd, version, arch = ARCH) {
  return `${await unpacked(cwd, `@deno/linux-${arch}-glibc@${version}`)}/deno`;
}

/** Has the tool write a PNG and read it back, which takes a lazily loaded font, encoder and decoder. */
export async function assertToolWorks(cwd, program, args = []) {
  await succeeds(cwd, program, [...args, "text", "7°C", "--out", "a.png"]);
  await succeeds(cwd, program, [...args, "image", "a.png", "--out", "b.pbm"]);
  assertPicture(await pictureIn(`${cwd}/b.pbm`), textPicture("ssd1306-128x64", "7°C"));
  for (const file of [BARS.WebP, BARS.ICO, utf8('<svg viewBox="0 0 4 2"><rect width="1" height="2"/></svg>')]) {
    await Deno.writeFile(`${cwd}/bar`, file);
    await succeeds(cwd, program, [...args, "image", "bar", "--out", "b.pbm"]);
    assertEquals(String(await pictureIn(`${cwd}/b.pbm`)).split("#").length - 1, 32 * 64);
  }

  await Deno.writeTextFile(`${cwd}/alef.hex`, `05D0:${"FF".repeat(16)}\n`);
  assertMatch(await succeeds(cwd, program, [...args, "text", "א 1", "--font", "alef.hex"]), /██/);
  assertMatch(await succeeds(cwd, program, [...args, "text", "8", "--font", "16x32"]), /██/);
}
