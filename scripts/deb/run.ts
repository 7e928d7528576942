/** Runs a program to its end, and gives what it printed. */
export async function run([program, ...args]: string[], cwd: string): Promise<string> {
  try {
    const { success, stdout } = await new Deno.Command(program, { args, cwd, stderr: "inherit" }).output();
    if (!success) throw new Error(`This failed: ${program} ${args.join(" ")}`);
    return new TextDecoder().decode(stdout).trim();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    throw new Error(`There is no ${program}: install it, since the package is built with it`);
  }
}
