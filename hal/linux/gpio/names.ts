/** From what a user calls a line to its chip and offset. */
import { invalid, listOf, OledError } from "../../../support/errors.ts";

/** A GPIO chip as the kernel describes it. */
export interface GpioChip {
  readonly path: string;
  /** Other files for the same chip, such as the gpiochip4 that Raspberry Pi OS links to gpiochip0. */
  readonly aliases?: readonly string[];
  readonly label: string;
  /** One for each line; often empty. */
  readonly names: readonly string[];
}

export interface LineAddress {
  readonly path: string;
  readonly offset: number;
}

/** The chips behind a Raspberry Pi's header. On a Pi 5 that is chip 0 or chip 4, depending on the kernel. */
const PI_HEADER = /^pinctrl-(rp1|bcm2711|bcm2835)$/;
/** A Raspberry Pi's other chips, which drive its radios and supplies. */
const PI_INTERNAL = /^(gpio-brcmstb|raspberrypi-exp-gpio|brcmvirt-gpio)/;

const describe = ({ path, label }: GpioChip) => `${path.slice("/dev/".length)} (${label})`;

function onChip(chip: GpioChip, line: string): LineAddress {
  const offset = /^\d+$/.test(line) ? Number(line) : chip.names.indexOf(line);
  if (offset >= 0 && offset < chip.names.length) return { path: chip.path, offset };

  const remedy = `its lines are 0 to ${chip.names.length - 1}`;
  throw new OledError("not-found", `${describe(chip)} has no line ${line}: ${remedy}`);
}

function isCalled({ path, label, aliases = [] }: GpioChip, name: string): boolean {
  return label === name || [path, ...aliases].some((file) => file === name || file === `/dev/${name}`);
}

/**
 * Finds "24", "GPIO24", "gpiochip0:24" or "pinctrl-rp1:24". It never guesses between chips. `unseen` counts the
 * machine's chips that this program cannot open, as in a container.
 */
export function findLine(chips: readonly GpioChip[], spec: string, unseen = 0): LineAddress {
  const all = listOf(chips.map(describe));
  const colon = spec.lastIndexOf(":");

  if (colon >= 0) {
    const name = spec.slice(0, colon);
    const chip = chips.find((each) => isCalled(each, name));
    if (!chip) throw new OledError("not-found", `There is no GPIO chip "${name}": this machine has ${all}`);
    return onChip(chip, spec.slice(colon + 1));
  }

  const number = /^(?:GPIO)?(\d+)$/i.exec(spec)?.[1];
  const header = chips.find(({ label }) => PI_HEADER.test(label));

  // A Pi's offsets are its GPIO numbers, even where the device tree names a line "SDA1".
  if (number && header) return onChip(header, number);

  const candidates = chips.filter(({ label }) => !number || !PI_INTERNAL.test(label));
  if (number === spec && candidates.length === 1 && chips.length + unseen === 1) return onChip(chips[0], number);

  const name = number ? `GPIO${number}` : spec;
  const named = candidates.filter(({ names }) => name !== "" && names.includes(name));
  if (named.length === 1) return onChip(named[0], name);

  const remedy = `write it as CHIP:NUMBER, where the chips are ${all}`;
  if (number && (unseen > 0 || candidates.length === 0)) {
    throw invalid(`Line ${spec} may be on a GPIO chip that this program cannot open: give it access, or ${remedy}`);
  }
  if (named.length > 1 || number === spec) throw invalid(`Line ${spec} could be on several chips: ${remedy}`);
  throw new OledError("not-found", `No GPIO line is named "${spec}": ${remedy}`);
}
