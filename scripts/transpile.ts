/** Fills dist/package with JavaScript and type declarations. npm runs this to pack the library or install it from git. */
async function run(program: string, args: string[]): Promise<void> {
  const { success, stderr } = await new Deno.Command(program, { args }).output();
  if (!success) throw new Error(`${program} failed: ${new TextDecoder().decode(stderr)}`);
}

await Deno.mkdir("dist/package", { recursive: true });
await Deno.remove("dist/package", { recursive: true });
await run(Deno.execPath(), ["pack", "--allow-dirty", "--no-source-maps", "--output", "dist/transpiled.tgz"]);
await run("tar", ["-xzf", "dist/transpiled.tgz", "-C", "dist"]);

// The package has these at its root.
for (const name of ["package.json", "README.md", "CONTRIBUTING.md", "LICENSE", "docs", "examples", "tests"]) {
  await Deno.remove(`dist/package/${name}`, { recursive: true });
}
await Deno.remove("dist/transpiled.tgz");
