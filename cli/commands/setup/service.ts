/** The package's service, and the others that may drive its panel. */
import { pause } from "../../../support/clock.ts";
import { OledError } from "../../../support/errors.ts";

const UNIT = "oled.service";
const OWN_UNIT = `/etc/systemd/system/${UNIT}`;
/** A mistake that only the service can meet, such as a file that it may not read, ends it within this time. */
const STARTING_MS = 3000;

const RUNS_FAN = "It also runs the fan, so leave it running, and turn only its display off in its own settings.";
const disabling = (name: string) => `To stop it, run "sudo systemctl disable --now ${name}".`;
const ARGON = "On a ONE V5 the kernel runs the fan, but on other cases this service does.";

/** The makers' services, and what to do about each. */
const RIVALS: Record<string, string> = {
  "argononed": `${ARGON} ${disabling("argononed")}`,
  "argoneond": RUNS_FAN,
  "pironman5": RUNS_FAN,
  "pironman": RUNS_FAN,
  "rockpi-penta": RUNS_FAN,
  "minitower_oled": disabling("minitower_oled"),
  "yahboom_oled": disabling("yahboom_oled"),
  "oled-stats": disabling("oled-stats"),
};

async function run(program: string, ...args: string[]): Promise<{ success: boolean; text: string }> {
  try {
    const { success, stdout, stderr } = await new Deno.Command(program, { args }).output();
    return { success, text: new TextDecoder().decode(stdout.length > 0 ? stdout : stderr).trim() };
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    return { success: false, text: `There is no ${program}` };
  }
}

/** In a chroot, systemctl succeeds for any name, so only what it prints can tell. */
export async function isRunning(unit: string = UNIT): Promise<boolean> {
  return (await run("systemctl", "is-active", unit)).text === "active";
}

export async function control(verb: "start" | "stop" | "restart" | "enable"): Promise<void> {
  const { success, text } = await run("systemctl", verb, UNIT);
  if (!success) throw new OledError("io", `"systemctl ${verb} oled" failed: ${text.split("\n")[0]}`);
}

/** Starts it now, and at every boot. */
export async function startService(): Promise<void> {
  await control("enable");
  await control("restart");
  await pause(STARTING_MS);
  if (await isRunning()) return;

  throw new OledError("io", 'The settings are saved, but the service is not running: "systemctl status oled" says why');
}

/** A unit in /etc, such as one that was written by hand, would be started in place of the package's. */
export async function checkNoOtherUnit(): Promise<void> {
  if (!await Deno.lstat(OWN_UNIT).catch(() => undefined)) return;

  const remedy = `run "sudo systemctl disable --now oled", delete that file, and run this again`;
  throw new OledError("busy", `${OWN_UNIT} hides the package's service: ${remedy}`);
}

/** A sentence or two for each that is running. */
export async function rivals(): Promise<string[]> {
  const names = Object.keys(RIVALS);
  const areRunning = await Promise.all(names.map((name) => isRunning(`${name}.service`)));
  return names.filter((_, at) => areRunning[at])
    .map((name) => `The service ${name} is running, and will draw on the same panel. ${RIVALS[name]}`);
}

/** Debian does not load this by itself. The service's unit asks for it too. */
export async function loadI2cDriver(): Promise<void> {
  await run("/sbin/modprobe", "--quiet", "i2c-dev");
}

export async function serviceMay(use: "read" | "reach", path: string): Promise<boolean> {
  const test = ["test", use === "read" ? "-r" : "-e", path];
  return (await run("setpriv", "--reuid=oled", "--regid=oled", "--init-groups", ...test)).success;
}
