/** The network page. */
import { listOf } from "../../../support/errors.ts";
import { nearest } from "../../../support/nearest.ts";
import { report } from "../../printing/output.ts";
import { address, CONTAINERS, deviceOf } from "./address.ts";
import { deviceNames, hasCarrier, type Traffic, traffic } from "./interfaces.ts";
import { attempt, CACHE_MS, cached, type Source } from "./reading.ts";
import { bytes, type Rows } from "./rows.ts";

const MOST_NAMES = 12;

/** Aliases too, and the containers' last. */
function interfaceNames(): string[] {
  const addressed = attempt(Deno.networkInterfaces)?.map(({ name }) => name) ?? [];
  const names = [...new Set([...deviceNames(), ...addressed])];
  return names.sort((a, b) => Number(CONTAINERS.test(a)) - Number(CONTAINERS.test(b)));
}

/** It is no error, since the interface may yet be plugged in. */
function warnIfMissing(name: string): void {
  const names = interfaceNames();
  if (names.length === 0 || names.includes(name)) return;

  const more = names.length - MOST_NAMES;
  const listed = more > 1 ? [...names.slice(0, MOST_NAMES), `${more} more`] : names;
  const meant = nearest(name, names);
  report(
    `There is no interface "${name}": this machine has ${listOf(listed)}${meant ? `. Did you mean "${meant}"?` : ""}`,
  );
}

function whyNoAddress(name: string): string {
  if (!interfaceNames().includes(name)) return "not found";
  return hasCarrier(name) ? "no address" : "not connected";
}

/** Each call of the result gives a device's bytes a second since the call before. */
function watchRates(): (device: string) => Traffic | undefined {
  let last: (Traffic & { device: string; at: number }) | undefined;
  return (device) => {
    const before = last;
    const counts = traffic(device);
    last = counts && { ...counts, device, at: performance.now() };
    if (!last || before?.device !== device) return undefined;

    const seconds = (last.at - before.at) / 1000;
    const perSecond = (count: number) => Math.max(0, count / seconds);
    return { received: perSecond(last.received - before.received), sent: perSecond(last.sent - before.sent) };
  };
}

export function networkPage(only: string | undefined): Source {
  if (only !== undefined) warnIfMissing(only);

  const ratesOf = watchRates();
  const link = cached(CACHE_MS.slow, () => {
    const found = attempt(() => address(only));
    return only === undefined ? found : { name: only, address: found?.address ?? whyNoAddress(only) };
  });

  function rows(): Rows {
    const now = link();
    const first = { icon: "ethernet", label: now?.name, value: now?.address ?? "not connected" } as const;
    const rates = now && ratesOf(deviceOf(now.name));
    if (!rates) return [first];

    const chart = Math.round(rates.received / 1000);
    return [
      first,
      { icon: "arrow-thick-bottom", label: "In", value: `${bytes(rates.received)}/s`, chart },
      { icon: "arrow-thick-top", label: "Out", value: `${bytes(rates.sent)}/s` },
    ];
  }
  return { title: only ?? "Network", lesserRows: [0], rows };
}
