/** Compiles the null bus, for LD_PRELOAD. */
import { assert } from "../../helpers/assert.ts";
import { ROOT, run } from "../../helpers/tool.ts";

export async function buildNullBus(output) {
  const built = await run("cc", ["-shared", "-fPIC", "-o", output, `${ROOT}tests/doubles/null_bus/null_bus.c`]);
  assert(built.code === 0, built.stderr);
}
