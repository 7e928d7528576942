import { cpuUsage } from "node:process";
import { fileURLToPath } from "node:url";
import { i2cHal } from "../../hal/mod.ts";
import { FOLDER, framesOf, openOn } from "./workloads.ts";

const idleBus = () => i2cHal({ write() {}, maxWrite: 4096 });

async function play(display, frames, count) {
  for (let index = 0; index < count; index++) {
    display.canvas.bytes.set(frames[index % frames.length].bytes);
    await display.flush();
  }
}

/** The whole process's CPU microseconds for a flush, once the compiler has warmed up. */
export async function flushMicros(frames, chip) {
  await using display = await openOn(idleBus(), chip);
  await play(display, frames, 1200);

  const before = cpuUsage();
  await play(display, frames, 3000);

  const { user, system } = cpuUsage(before);
  return (user + system) / 3000;
}

/** The same for luma.oled, or nothing if it is not installed. */
export async function lumaMicros(workload, chip) {
  const args = [
    fileURLToPath(new URL("time_luma.py", import.meta.url)),
    chip,
    fileURLToPath(new URL(`${workload}.pbm.gz`, FOLDER)),
  ];
  const result = await Promise.try(() => new Deno.Command("/usr/bin/python3", { args }).output()).catch(() =>
    undefined
  );
  return result?.success ? Number(new TextDecoder().decode(result.stdout)) : undefined;
}

/** Bytes in use after 10,000 flushes and after 100,000. */
export async function heapGrowth() {
  const frames = await framesOf("dashboard");
  const sizes = [];
  await using display = await openOn(idleBus(), "ssd1306");

  for (const count of [10_000, 90_000]) {
    await play(display, frames, count);
    globalThis.gc();
    sizes.push(Deno.memoryUsage().heapUsed);
  }
  return sizes;
}
