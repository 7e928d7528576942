/** A panel's reset and supply lines, which other panels of the same program may have too. */
import { invalid } from "../support/errors.ts";
import { type Inputs, type Line, switchWithInputs, withPins } from "./adapter.ts";
import type { Backend, BackendLine, OpenRequest } from "./backend.ts";
import { ADDRESSES } from "./framing/i2c_bus.ts";
import type { Adapter, Pin } from "./hal.ts";
import type { LineName } from "./wiring.ts";

/** One panel on a line. A closed panel stays, because its picture stays lit. */
interface User {
  readonly pin: Pin;
  readonly vdd?: Line;
  /** The level that it wants, once it has said. */
  high?: boolean;
  /** Missing once it is closed. */
  inputs?: Inputs;
}

const usersOf = new WeakMap<Line, Map<string, User>>();

/** Refuses a line that could leave one of its panels under VCC with no VDD. */
function checkSharing(line: Line, name: LineName, panel: string, { pin, vdd }: User): void {
  for (const [key, other] of usersOf.get(line) ?? []) {
    if (key === panel) continue;

    if (other.pin !== pin) {
      throw invalid(`Line ${name} is this panel's ${pin} and another's ${other.pin}: give each job its own line`);
    }
    if (pin === "vcc" && other.vdd !== vdd) {
      const remedy = "give them one --vdd-pin too, or a --vcc-pin each";
      throw invalid(
        `Two panels have VCC on line ${name} but not the same VDD, so one could lose VDD while VCC is on: ${remedy}`,
      );
    }
  }
}

/** One panel's view of a line: it goes low only when all of its panels want that. */
function join(line: Line, panel: string, user: User): Line {
  const users = usersOf.get(line) ?? new Map<string, User>();
  usersOf.set(line, users.set(panel, user));

  const allInputs = () => [...users.values()].flatMap(({ inputs }) => inputs ?? []);
  const target = user.pin === "vdd" ? switchWithInputs(line, allInputs) : line;
  return {
    set(high) {
      user.high = high;
      return target.set(users.values().some((each) => each.high));
    },
  };
}

/** Gives an adapter the pins that a request names. No line moves if the wiring is refused. */
export async function withRequestedPins(
  adapter: Adapter,
  backend: Backend,
  request: OpenRequest,
  stack: AsyncDisposableStack,
): Promise<Adapter> {
  const panel = [request.bus, request.mux, request.address ?? ADDRESSES[0], request.cs].join(" ");
  const names = new Map<Pin, LineName | undefined>()
    .set("reset", request.reset)
    .set("vdd", request.vddPin)
    .set("vcc", request.vccPin);

  const lines = new Map<Pin, BackendLine>();
  for (const [pin, name] of names) {
    if (name !== undefined) lines.set(pin, await backend.line(name));
  }

  const vdd = lines.get("vdd");
  for (const [pin, line] of lines) checkSharing(line, names.get(pin)!, panel, { pin, vdd });

  const pins: Partial<Record<Pin, Line>> = {};
  for (const [pin, line] of lines) {
    const user: User = { pin, vdd, inputs: backend.inputs };
    pins[pin] = join(line, panel, user);
    stack.defer(() => {
      user.inputs = undefined;
    });
  }

  // With a switch for VDD, these wait until it is on.
  if (!vdd) {
    await backend.inputs?.restore();
    await pins.reset?.set(true);
  }

  const wired = { ...withPins(adapter, pins), wiredPins: [...lines.keys()] };
  // A reset darkens a panel whether it has VDD or not, so the line is only read where there is none.
  if (!vdd || pins.reset) return wired;
  return { ...wired, vddState: async () => await vdd.isHigh() ? "on" : "unknown" };
}
