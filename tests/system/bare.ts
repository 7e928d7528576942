/** The Debian package, and a bare system to put it on. */
import { ROOT } from "../helpers/tool.ts";
import { DENO, succeeds } from "../package/outside.ts";

/** Without compression, a package takes a third of the time to build, and far less to unpack on an emulated processor. */
export async function buildPackage(output, arch, { isCompressed = false } = {}) {
  const env = isCompressed ? {} : { DPKG_DEB_COMPRESSOR_TYPE: "none" };
  await succeeds(ROOT, DENO, ["task", "deb", "--arch", arch, "--output", output], env);
  return output;
}

/** It has apt and these packages, each a name or a file, with what they depend on. */
export async function bareDebian(root, packages) {
  const [, suite] = /^VERSION_CODENAME=(\w+)/m.exec(Deno.readTextFileSync("/etc/os-release"));
  const options = ["--quiet", "--variant=apt", "--hook-dir=/usr/share/mmdebstrap/hooks/file-mirror-automount"];
  await succeeds(ROOT, "mmdebstrap", [...options, ...packages.map((each) => `--include=${each}`), suite, root]);
  return root;
}
