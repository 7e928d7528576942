/** The address at which this machine is best reached. */
import { defaultRoutes, hasCarrier, type Route, unstableAddresses } from "./interfaces.ts";

export interface Address {
  /** Its interface's. */
  readonly name: string;
  readonly address: string;
}

export const CONTAINERS = /^(docker|br-|veth|virbr|lxcbr|lxdbr|incusbr|podman|cni|flannel|cali|hassio)/;
const VPNS = /^(wg|tun|tap|tailscale|zt)/;
const LOOPBACK = /^(127\.|::1$)/;
const LINK_LOCAL = /^(169\.254\.|fe80:)/i;

function isOnSubnet({ family, address, netmask }: Deno.NetworkInterfaceInfo, { gateway }: Route): boolean {
  if (family !== "IPv4" || !gateway) return false;

  const mask = netmask.split(".").map(Number);
  return address.split(".").every((part, at) => ((Number(part) ^ gateway[at]) & mask[at]) === 0);
}

/** An alias such as "eth0:1" is an address of eth0. */
export const deviceOf = (name: string) => name.split(":")[0];

/** The address with the default route; failing that, any with a carrier that is no container's. */
export function chooseAddress(
  all: readonly Address[],
  routes: readonly Route[],
  isUp: (name: string) => boolean,
): Address | undefined {
  const main = routes.filter(({ isMain }) => isMain).map(({ name }) => name);
  const isVpn = (name: string) => VPNS.test(name) || routes.some((route) => route.name === name);

  /** Its faults, gravest first. */
  function faultsOf({ name, address }: Address): number[] {
    const isLocal = LINK_LOCAL.test(address) || LOOPBACK.test(address);
    const route = main.includes(name) ? main.indexOf(name) : main.length + Number(isVpn(name));
    return [Number(isLocal), route, Number(address.includes(":"))];
  }

  function compare(a: Address, b: Address): number {
    const others = faultsOf(b);
    return faultsOf(a).map((fault, at) => fault - others[at]).find(Boolean) ?? 0;
  }

  const usable = all.filter(({ name, address }) =>
    main.includes(name) || !(LOOPBACK.test(address) || CONTAINERS.test(name))
  );
  return usable.sort(compare).find(({ name }) => isUp(name));
}

/** The machine's, or that of one interface. */
export function address(only?: string): Address | undefined {
  const routes = defaultRoutes();
  const unstable = unstableAddresses();
  const reachesGateway = (each: Deno.NetworkInterfaceInfo) =>
    routes.some((route) => route.isMain && isOnSubnet(each, route));

  const all = Deno.networkInterfaces()
    .filter(({ name }) => only === undefined || name === only || deviceOf(name) === only)
    .filter(({ address }) => !unstable.includes(address))
    .sort((a, b) => Number(reachesGateway(b)) - Number(reachesGateway(a)))
    .map(({ name, address }) => ({ name: deviceOf(name), address }));
  return chooseAddress(all, only === undefined ? routes : [{ name: deviceOf(only), isMain: true }], hasCarrier);
}
