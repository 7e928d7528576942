/** Running other processes, and printing what they show. */
import { ROOT } from "../helpers/tool.ts";

export const HERE = `${ROOT}tests/bench/`;
export const DENO = [Deno.execPath(), "run", "--allow-all"];
export const LUMA = ["/usr/bin/python3", `${HERE}luma_peer.py`];

export function outputOf([program, ...args]) {
  const { success, stdout, stderr } = new Deno.Command(program, { args }).outputSync();
  if (success) return new TextDecoder().decode(stdout);

  const needs = "the comparison needs python3-luma.oled and python3-spidev";
  throw new Error(`${[program, ...args].join(" ")} failed; ${needs}\n${new TextDecoder().decode(stderr)}`);
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function printTable(titles, rows) {
  const rule = titles.map((_, index) => index === 0 ? "---" : "--:");
  for (const cells of [titles, rule, ...rows]) console.log(`| ${cells.join(" | ")} |`);
  console.log();
}
