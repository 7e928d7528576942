/** The only file that knows where assertions come from. Its names are those of `@std/assert`. */
import strict from "node:assert/strict";

export const assert = strict.ok;
export const assertEquals = strict.deepEqual;
export const assertMatch = strict.match;

function checked(error, kind, includes = "") {
  if (kind) assert(error instanceof kind, `Expected a ${kind.name}, but got ${error?.stack ?? error}`);
  assert(String(error.message).includes(includes), `Expected "${includes}" in "${error.message}"`);
  return error;
}

export function assertThrows(run, kind?, includes?) {
  try {
    run();
  } catch (error) {
    return checked(error, kind, includes);
  }
  strict.fail(`Expected this to throw: ${run}`);
}

export async function assertRejects(run, kind?, includes?) {
  try {
    await run();
  } catch (error) {
    return checked(error, kind, includes);
  }
  strict.fail(`Expected this to reject: ${run}`);
}
