/**
 * Feeds the emulator what other libraries sent, and compares its glass with what they drew.
 *
 *     deno run --allow-read scripts/check_traces.ts FOLDER
 *
 * Each JSON file has `chip`, `width`, `height`, `flipped`, `picture` (rows of `#` and `.`) and `transfers`: for I2C a
 * hex string for each transaction, and for SPI `{ "dc": 0 or 1, "hex": "..." }`.
 */
import { assertPicture, Emulator } from "../mock/mod.ts";
import { getPanel } from "../mod.ts";

interface Trace {
  chip: string;
  width: number;
  height: number;
  flipped: boolean;
  transfers: (string | { dc: number; hex: string })[];
  picture: string[];
}

async function check({ chip, width, height, flipped, transfers, picture }: Trace): Promise<void> {
  const emulator = new Emulator(getPanel(`${chip}-${width}x${height}`));
  for (const transfer of transfers) {
    if (typeof transfer === "string") await emulator.writeI2c(Uint8Array.fromHex(transfer));
    else await emulator[transfer.dc ? "writeData" : "writeCommand"](Uint8Array.fromHex(transfer.hex));
  }

  const art = picture.join("\n");
  assertPicture(emulator, flipped ? [...art].reverse().join("") : art);
}

const [folder] = Deno.args;
if (!folder) {
  console.error("Name the folder that holds the traces");
  Deno.exit(2);
}
const names = [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) => name.endsWith(".json")).sort();
let failed = 0;
for (const name of names) {
  try {
    await check(JSON.parse(await Deno.readTextFile(`${folder}/${name}`)));
  } catch (error) {
    failed++;
    console.log(`${name}: ${(error as Error).message}`);
  }
}
console.log(`${names.length - failed} passed, ${failed} failed`);
Deno.exit(failed > 0 || names.length === 0 ? 1 : 0);
