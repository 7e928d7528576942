/** Builds the Debian package: deno task deb [--arch arm64|amd64] [--output FILE] */
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import manifest from "../../deno.json" with { type: "json" };
import { messageOf } from "../../support/errors.ts";
import { bashCompletion, manualPage } from "./help.ts";
import { copyright } from "./licences.ts";
import { run } from "./run.ts";

const DENO_VERSION = "2.9.6";
const NPM_ARCHITECTURES: Record<string, string> = { arm64: "arm64", amd64: "x64" };
const ROOT = fileURLToPath(new URL("../../", import.meta.url));

const USAGE = "Usage: deno task deb [--arch arm64|amd64] [--output FILE]";

/** Gives the folder of a package from npm. No script of the package is run. */
async function unpack(specifier: string, work: string): Promise<string> {
  const folder = await Deno.makeTempDir({ dir: work });
  const tarball = await run(["npm", "pack", "--silent", specifier], folder);
  await run(["tar", "--no-same-owner", "-xzf", tarball], folder);
  return `${folder}/package`;
}

async function write(path: string, text: string): Promise<void> {
  await Deno.mkdir(dirname(path), { recursive: true });
  await Deno.writeFile(path, path.endsWith(".gz") ? gzipSync(text, { level: 9 }) : new TextEncoder().encode(text));
}

/** The time of the build is part of it, so that a later build upgrades an earlier one. */
function versionAt(date: Date): string {
  const time = date.toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", ".");
  return `${manifest.version.replace("-", "~")}+${time}`;
}

async function addDocuments(tree: string, denoLicence: string, date: Date): Promise<void> {
  const [, maintainer] = /^Maintainer: (.*)/m.exec(await Deno.readTextFile(`${tree}/DEBIAN/control`))!;
  const signature = ` -- ${maintainer}  ${date.toUTCString().replace("GMT", "+0000")}`;
  const changelog = `oled (${versionAt(date)}) stable; urgency=medium\n\n  * Built from a clone.\n\n${signature}\n`;

  await write(`${tree}/usr/share/doc/oled/changelog.gz`, changelog);
  await write(`${tree}/usr/share/doc/oled/copyright`, await copyright(ROOT, DENO_VERSION, denoLicence));
  await write(`${tree}/usr/share/man/man1/oled.1.gz`, await manualPage(manifest.version, date));
  await write(`${tree}/usr/share/bash-completion/completions/oled`, await bashCompletion());
}

async function addControl(tree: string, arch: string, date: Date): Promise<void> {
  const sums = await run(["sh", "-c", "find lib usr -type f | sort | xargs md5sum"], tree);
  await write(`${tree}/DEBIAN/md5sums`, `${sums}\n`);

  const size = parseInt(await run(["du", "-sk", "--apparent-size", "."], tree));
  const fields = `Version: ${versionAt(date)}\nArchitecture: ${arch}\nInstalled-Size: ${size}\n`;
  const control = await Deno.readTextFile(`${tree}/DEBIAN/control`);
  await write(`${tree}/DEBIAN/control`, control.replace("Maintainer:", `${fields}Maintainer:`));
}

async function build(arch: string, output: string, work: string): Promise<void> {
  const date = new Date();
  const tree = `${work}/tree`;
  await run(["dpkg-deb", "--version"], work);
  await run(["cp", "-R", `${ROOT}packaging`, tree], work);

  const binary = await unpack(`@deno/linux-${NPM_ARCHITECTURES[arch]}-glibc@${DENO_VERSION}`, work);
  await Deno.rename(`${binary}/deno`, `${tree}/usr/lib/oled/deno`);
  // Split, a command loads only its own part. Minified, the bundle has none of this machine's paths in it.
  const bundle = ["bundle", "--quiet", "--minify", "--code-splitting", "--outdir", `${tree}/usr/lib/oled/js`];
  await run([Deno.execPath(), ...bundle, "cli/main.ts"], ROOT);

  await addDocuments(tree, await Deno.readTextFile(`${await unpack(`deno@${DENO_VERSION}`, work)}/LICENSE`), date);
  await addControl(tree, arch, date);
  // The modes must not follow the builder's umask.
  await run(["chmod", "-R", "u=rwX,go=rX,a-s", tree], work);

  // Ubuntu would choose zstd, which Debian 11 cannot unpack.
  const compressor = Deno.env.get("DPKG_DEB_COMPRESSOR_TYPE") ?? "xz";
  await Deno.mkdir(dirname(output), { recursive: true });
  await run(["dpkg-deb", "--root-owner-group", `-Z${compressor}`, "--build", tree, output], work);
  console.log(`Built ${output}, version ${versionAt(date)}`);
}

function readOptions(): { arch: string; output: string } {
  const options = { arch: { type: "string" }, output: { type: "string" } } as const;
  const { values } = parseArgs({ args: Deno.args, options });
  const { arch = Deno.build.arch === "aarch64" ? "arm64" : "amd64" } = values;
  if (!Object.hasOwn(NPM_ARCHITECTURES, arch)) throw new Error(`There is no package for "${arch}". ${USAGE}`);

  // A task runs in the project's folder, but a path is meant from where it was typed.
  const typedIn = Deno.env.get("INIT_CWD") ?? ".";
  return { arch, output: values.output ? resolve(typedIn, values.output) : `${ROOT}dist/oled_${arch}.deb` };
}

const work = await Deno.makeTempDir({ prefix: "oled-deb-" });
try {
  const { arch, output } = readOptions();
  await build(arch, output, work);
} catch (error) {
  console.error(messageOf(error));
  Deno.exitCode = 1;
} finally {
  await Deno.remove(work, { recursive: true });
}
