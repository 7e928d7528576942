/** The package's copyright file: the licence of everything that it carries. */
import manifest from "../../package.json" with { type: "json" };
import { run } from "./run.ts";

interface NpmPackage {
  readonly name: string;
  readonly version: string;
  readonly localPath: string;
}

const RESVG = `Copyright Yevhenii Reizner, yisibl and the other authors of resvg and resvg-js.
It is under the Mozilla Public License 2.0, which is in /usr/share/common-licenses/MPL-2.0.
Its source is at https://github.com/thx/resvg-js.`;

const WITHIN_DENO = `This is Deno's own released executable, unchanged. It includes V8 (BSD-3-Clause), ICU (Unicode
licence), TypeScript (Apache-2.0, in /usr/share/common-licenses/Apache-2.0) and Rust crates. Their notices are
with its source, at https://github.com/denoland/deno.`;

/** A package with no licence file has its licence in the comment that starts its source. */
async function licenceOf({ name, localPath }: NpmPackage): Promise<string> {
  const files = await Array.fromAsync(Deno.readDir(localPath));
  const file = files.find((each) => /^licen[cs]e/i.test(each.name));
  if (file) return await Deno.readTextFile(`${localPath}/${file.name}`);

  const [comment] = /^(\/\/.*\n)+/.exec(await Deno.readTextFile(`${localPath}/${name}.js`))!;
  return comment.replace(/^\/\/ ?/gm, "");
}

export async function copyright(root: string, denoVersion: string, denoLicence: string): Promise<string> {
  const info = JSON.parse(await run([Deno.execPath(), "info", "--json", "cli/main.ts"], root));
  const bundled = Object.values<NpmPackage>(info.npmPackages).filter(({ name }) => name in manifest.dependencies);

  const sections = [
    ["oled, in /usr/lib/oled/js", await Deno.readTextFile(`${root}LICENSE`)],
    ["Its fonts and icons", await Deno.readTextFile(`${root}graphics/fonts/LICENSE.md`)],
    ...await Promise.all(bundled.map(async (each) => [`${each.name} ${each.version}`, await licenceOf(each)])),
    ["resvg, within @cf-wasm/resvg", RESVG],
    [`Deno ${denoVersion}, at /usr/lib/oled/deno`, `${WITHIN_DENO}\n\n${denoLicence}`],
  ];
  return sections.map(([title, text]) => `${title}\n${"=".repeat(title.length)}\n\n${text.trim()}\n`).join("\n\n");
}
