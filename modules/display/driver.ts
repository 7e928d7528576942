/** The only code that writes to a display's chip. */
import type { AnyChip, Chip } from "../../chips/chip.ts";
import { type AnyCommand, encode } from "../../chips/command.ts";
import { display } from "../../chips/common/commands.ts";
import type { RamImage } from "../../chips/planner/ram_image.ts";
import { afterColumnScroll, clearAll, plan, type PlanRules } from "../../chips/planner/plan.ts";
import { usesWindows } from "../../chips/planner/sequence.ts";
import { VDD_SETTLE_MS } from "../../chips/power.ts";
import { i2cClocks } from "../../hal/framing/i2c.ts";
import { type Adapter, mayBeWired, send, unbatched } from "../../hal/hal.ts";
import { sameBytes } from "../../support/bytes.ts";
import { asOledError, isKind } from "../../support/errors.ts";
import type { ScrollCommands } from "./goal/effects.ts";
import type { DisplayOptions } from "./options.ts";
import { type ChipState, invalidated } from "./state.ts";

/** What a display wants of its panel. Whatever it leaves out stays as it is, which may be another program's doing. */
export interface Goal {
  readonly power?: "on" | "asleep" | "off";
  /** The whole init with the user's choices in it, for a power-up. */
  readonly init: readonly AnyCommand[];
  /** The commands of `init` that must hold at all times. */
  readonly settings: readonly AnyCommand[];
  readonly scroll?: ScrollCommands;
  /** Whether the start line must be 0, as it must for a scroll, a zoom or an area. */
  readonly pinned: boolean;
  readonly frame?: RamImage;
}

const RETRY_MS = 10;
/** A one-column scroll acts within two frames. Less than this is not known to work, whatever the clock. */
const LEAST_SHIFT_MS = 25;

/**
 * Brings a chip from a state to a goal, one call at a time. It records only a write that has succeeded, and forgets
 * everything after one that has failed, so recovery is the ordinary path from a chip that little is known about.
 */
export class Driver {
  /** Whether another program has the panel open, and so needs the start line at 0. */
  isShared = false;
  readonly #hal: Adapter;
  readonly #chip: AnyChip;
  readonly #rules: PlanRules;
  readonly #movingRules: PlanRules;
  readonly #retries: number;
  #state: ChipState;
  #goal?: Goal;

  constructor(hal: Adapter, chip: Chip, state: ChipState, options: DisplayOptions) {
    const { pageMode = false, plain = false, retries = 4 } = options;
    const cost = hal.cost?.bind(hal) ?? i2cClocks;
    this.#hal = plain ? unbatched(hal) : hal;
    this.#chip = chip;
    this.#state = state;
    this.#retries = retries;
    this.#rules = { chip, plain, pageMode: pageMode || plain, cost, movesStartLine: false };
    this.#movingRules = { ...this.#rules, movesStartLine: chip.movesStartLine && !plain };
  }

  /** The latest goal, reached or not. */
  get goal(): Goal | undefined {
    return this.#goal;
  }

  /** Whether the picture may lie elsewhere in RAM than other programs expect. */
  get hasMovedStartLine(): boolean {
    return this.#state.memory.startLine !== 0;
  }

  /** Makes the next `reach` resend everything. */
  invalidate(): void {
    this.#state = invalidated(this.#state);
  }

  /** It writes at least once to a chip that nothing is known about, so success then means that the panel is there. */
  reach(goal: Goal): Promise<void> {
    this.#goal = goal;
    if (goal.power === "off" || (goal.power === "asleep" && this.#state.power === "cut")) return this.#powerDown();

    return this.#retrying(async () => {
      if (this.#state.power === "inherited") await this.#attach();
      if (goal.power === "asleep") return await this.#sleep();

      if (this.#isDown) await this.#powerUp(goal);
      if (goal.settings !== this.#state.lastSet) await this.#set(goal.settings);
      if (goal.frame && !this.#shows(goal)) await this.#draw(goal.frame, goal);
      if (goal.scroll !== this.#state.scroll) await this.#runScroll(goal.scroll);
      if (goal.power === "on" && this.#state.power !== "on") await this.#light(goal);
    });
  }

  /** The same, but it resends everything. A panel that is off has nothing to lose. */
  refresh(goal: Goal): Promise<void> {
    if (this.#state.power !== "off") this.invalidate();
    return this.reach(goal);
  }

  /** Has the chip move its RAM by a column, if that is safe now. A `reach` must follow, to fill the gap. */
  async scrollColumn(command: AnyCommand, across: number, { frame, power, init }: Goal): Promise<void> {
    if (!frame || power !== "on" || this.#state.power !== "on" || this.#state.scroll) return;
    try {
      this.#record({ isShifting: true });
      await this.#command([command]);
      await this.#awaitShift(init);

      const columns = [frame.left, frame.left + frame.width - 1] as const;
      this.#record({ memory: afterColumnScroll(this.#state.memory, columns, { chip: this.#chip, across }) });
    } catch {
      // Sending it twice could move the picture twice, so the `reach` redraws instead, and reports a lasting fault.
      this.invalidate();
    }
  }

  /** Sends a user's commands, unless the chip is to stay off, and then forgets all that they may have changed. */
  async send(commands: readonly AnyCommand[], goal: Goal): Promise<void> {
    this.#goal = goal;
    if (this.#isDown) await this.reach(goal);
    if (this.#isDown) return;

    const has = (name: string) => commands.some((each) => each.name === name);
    await this.#retrying(async () => {
      // Their author cannot know where the planner has moved the picture to.
      await this.handOver();
      if (this.#state.isShifting) await this.#awaitShift(goal.init);
      this.#record({ isShifting: has("scrollColumn") });
      await this.#command(commands);
    });

    this.invalidate();
    // A resync unlocks the chip. But its fillers are real commands, which could undo these at the next `send`.
    this.#record({ inSync: !has("lock") });
  }

  /** Leaves the start line and the addressing as other programs expect them, and the picture as it is. It tries once. */
  async handOver(): Promise<void> {
    const { frame, memory } = this.#state;
    const isOurs = memory.ram !== undefined && !this.#isDown;
    if (!frame || !(isOurs || this.hasMovedStartLine)) return;
    if (this.#isDown && !await this.#hasFixedVdd()) return this.#record({ memory: { startLine: 0 } });

    try {
      if (this.hasMovedStartLine) await this.#draw(frame, { ...this.#goal!, pinned: true });
      await this.#command(this.#usualAddressing());
      this.#record({ memory: { ...this.#state.memory, pointer: undefined } });
    } catch (error) {
      this.invalidate();
      throw error;
    }
  }

  get #isDown(): boolean {
    return this.#state.power === "off" || this.#state.power === "cut";
  }

  #record(news: Partial<ChipState>): void {
    this.#state = { ...this.#state, ...news };
  }

  async #retrying(attempt: () => Promise<void>): Promise<void> {
    for (let failures = 0;; failures++) {
      try {
        if (failures > 0) await this.#hal.delay(RETRY_MS * failures);
        return await attempt();
      } catch (thrown) {
        this.invalidate();
        const error = asOledError(thrown);
        if (failures >= this.#retries || !isKind(error, "no-answer", "timeout", "io")) throw error;
      }
    }
  }

  #pumpIn(init: readonly AnyCommand[]): AnyCommand[] {
    return init.filter(({ name }) => name === this.#chip.pumpOff?.name);
  }

  /** A filler may become the argument of a cut command, so it must leave the pump as it should be. */
  #resync(): readonly AnyCommand[] {
    const { resync, resyncPumping = resync, pumpOff } = this.#chip;
    const { power = "on", init } = this.#goal!;
    const pumps = power === "on" && this.#pumpIn(init).some(({ bytes }) => !sameBytes(bytes, pumpOff!.bytes));
    return pumps ? resyncPumping : resync;
  }

  async #command(commands: readonly AnyCommand[]): Promise<void> {
    const all = this.#state.inSync ? commands : [...this.#resync(), ...commands];
    if (all.length === 0) return;

    await this.#hal.writeCommand(encode(all));
    this.#record({ inSync: true });
  }

  /** Sends the settings that the chip may lack. None of them makes a lit picture blink. */
  async #set(wanted: readonly AnyCommand[]): Promise<void> {
    const { settings } = this.#state;
    const missing = wanted.filter(({ name, bytes }) => !sameBytes(bytes, settings.get(name)?.bytes ?? []));
    await this.#command(missing);
    this.#record({ settings: new Map([...settings, ...byName(missing)]), lastSet: wanted });
  }

  #usualAddressing(): readonly AnyCommand[] {
    const { modes, defaults } = this.#chip;
    return usesWindows(this.#rules) ? modes!.wholeWindow : defaults.filter(({ name }) => name === "addressing");
  }

  async #hasFixedVdd(): Promise<boolean> {
    return await this.#hal.vddState?.().catch(() => "unknown") === "fixed";
  }

  /** Lets the chip listen. It changes nothing that shows. */
  async #raiseVdd(): Promise<void> {
    await this.#hal.setPin("vdd", true);
    await this.#hal.setPin("reset", true);
    if (mayBeWired(this.#hal, "vdd", "reset")) await this.#hal.delay(VDD_SETTLE_MS);
  }

  async #attach(): Promise<void> {
    await this.#raiseVdd();
    this.#record({ power: "unsure" });
  }

  async #powerUp({ init }: Goal): Promise<void> {
    this.#record({ power: "cut" });
    // With no reset wire, the chip is as the last program left it. A maker's listing starts from page mode and display
    // off, and the clear that follows might wrap in a narrow window.
    const asAtReset = usesWindows(this.#rules) ? [this.#chip.modes!.page, display("off")] : [];
    await this.#chip.powerUp(this.#hal, [...asAtReset, ...init, ...this.#usualAddressing()]);
    this.#state = { power: "on", inSync: true, settings: byName(init), memory: clearAll(this.#chip).known };
  }

  /** Each step is retried where it stands, since the sequence cuts the supplies even when a write fails. */
  async #powerDown(): Promise<void> {
    // Without a switch for VDD, RAM outlasts this. A picture that is not all ours must then not be cleared by a power-up.
    const { frame } = this.#goal!;
    const end = (!frame || frame.isPart) && await this.#hasFixedVdd() ? "asleep" : "off";
    if (this.#state.power === "off" || this.#state.power === end) return;

    let hasVdd = this.#state.power !== "cut" && this.#state.power !== "inherited";
    const write = async (bytes: Uint8Array) => {
      if (!hasVdd) await this.#raiseVdd();
      hasVdd = true;
      await this.#command([{ name: "power", bytes: [...bytes] }]);
    };

    this.#record({ power: "cut" });
    await this.#chip.powerDown({
      ...unbatched(this.#hal),
      writeCommand: (bytes) => this.#retrying(() => write(bytes)),
      setPin: (pin, high) => this.#retrying(() => this.#hal.setPin(pin, high)),
      delay: (ms) => this.#retrying(() => this.#hal.delay(ms)),
    });
    this.#record({ power: end });
  }

  async #sleep(): Promise<void> {
    if (this.#state.power === "off" || this.#state.power === "asleep") return;

    this.#record({ power: "unsure" });
    await this.#command([]);
    await this.#chip.sleep(this.#hal);
    this.#record({ power: "asleep" });
  }

  async #light({ init }: Goal): Promise<void> {
    if (this.#state.power === "supplied") {
      await this.#set(this.#pumpIn(init));
      await this.#command([display("on")]);
    } else {
      this.#record({ power: "unsure" });
      await this.#chip.wake(this.#hal, init);
    }
    this.#record({ power: "on" });
  }

  async #awaitShift(init: readonly AnyCommand[]): Promise<void> {
    await this.#hal.delay(Math.max(LEAST_SHIFT_MS, Math.ceil(2 * (this.#chip.frameMs?.(init) ?? 0))));
    this.#record({ isShifting: false });
  }

  /** Stops our scroll, if one runs, and starts the one that is wanted. */
  async #runScroll(wanted: ScrollCommands | undefined): Promise<void> {
    const { scroll } = this.#state;
    await this.#command([...scroll?.stop ?? [], ...wanted?.start ?? []]);
    this.#record({ scroll: wanted });
    // A scroll moves RAM by an unknown amount.
    if (scroll) this.#record({ memory: { startLine: 0 } });
  }

  /** Whether the chip is sure to hold the goal's frame as it should, so that no plan is needed. */
  #shows({ frame, scroll }: Goal): boolean {
    const { memory, frame: held, scroll: running } = this.#state;
    const isKnown = memory.ram !== undefined && memory.unknownColumn === undefined && memory.startLine === 0;
    return isKnown && held?.bytes === frame?.bytes && running === scroll;
  }

  async #draw(frame: RamImage, goal: Goal): Promise<void> {
    if (this.#state.isShifting) await this.#awaitShift(goal.init);

    const { wholeScrollArea } = this.#chip;
    const rules = goal.pinned || this.isShared ? this.#rules : this.#movingRules;
    const { memory, scroll } = this.#state;
    const { transfers, known } = plan(memory, frame, rules);
    if (scroll && (scroll !== goal.scroll || transfers.length > 0)) {
      await this.#runScroll(undefined);
      return await this.#draw(frame, goal);
    }

    const movesIt = known.startLine !== (memory.ram ? memory.startLine : 0);
    if (movesIt && known.startLine !== 0 && wholeScrollArea) await this.#set([wholeScrollArea]);
    if (!memory.ram) await this.#command([this.#chip.startLine(known.startLine)]);
    await send(this.#hal, transfers);
    this.#record({ memory: known, frame });
  }
}

function byName(commands: readonly AnyCommand[]): Map<string, AnyCommand> {
  return new Map(commands.map((each) => [each.name, each]));
}
