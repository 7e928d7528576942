/** This machine's address, and the traffic of its interfaces. */
import { readText } from "../../../hal/linux/files.ts";
import { bind, close, ioctl, mayUseLibc, O_CLOEXEC } from "../../../hal/linux/libc.ts";
import { fromHex } from "../../../support/bytes.ts";

export interface Address {
  /** Its interface's. */
  readonly name: string;
  readonly address: string;
}

interface Route {
  /** Its interface's. */
  readonly name: string;
  /** The four bytes of an IPv4 gateway. */
  readonly gateway?: Uint8Array;
}

const CONTAINERS = /^(docker|br-|veth|virbr|lxcbr|lxdbr|incusbr|podman|cni|flannel|cali|hassio)/;
const LOOPBACK = /^(127\.|::1$)/;
const LINK_LOCAL = /^(169\.254\.|fe80:)/i;

const SOCKET = { socket: { parameters: ["i32", "i32", "i32"], result: "i32" } } as const;
const AF_INET = 2;
const SOCK_DGRAM = 2;
const GET_FLAGS = 0x8913;
/** An `ifreq`: the interface's name, and then its flags. */
const REQUEST = { size: 40, flags: 16, running: 0x40 };

let sockets: Deno.DynamicLibrary<typeof SOCKET>["symbols"] | undefined;

/** The kernel is asked, since in a container /sys can describe another network. Where it cannot be, the answer is yes. */
function hasCarrier(name: string): boolean {
  if (!mayUseLibc()) return true;

  sockets ??= bind(SOCKET);
  const fd = sockets.socket(AF_INET, SOCK_DGRAM | O_CLOEXEC, 0);
  const request = new Uint8Array(REQUEST.size);
  new TextEncoder().encodeInto(name, request.subarray(0, REQUEST.flags - 1));
  try {
    ioctl(fd, GET_FLAGS, request);
    return (request[REQUEST.flags] & REQUEST.running) !== 0;
  } catch {
    return true;
  } finally {
    close(fd);
  }
}

function tableIn(path: string): string[][] {
  const text = mayUseLibc() ? readText(path) : undefined;
  return text?.split("\n").map((line) => line.trim().split(/[\s:]+/)) ?? [];
}

/** Best first. */
function defaultRoutes(): Route[] {
  const isZero = (hex: string) => /^0+$/.test(hex);
  const ipv4 = tableIn("/proc/net/route").filter((route) => isZero(route[1]) && isZero(route[7]));
  ipv4.sort((a, b) => Number(a[6]) - Number(b[6]));
  if (ipv4.length > 0) return ipv4.map(([name, _to, gateway]) => ({ name, gateway: fromHex(gateway).reverse() }));

  const ipv6 = tableIn("/proc/net/ipv6_route").filter((route) => isZero(route[0]) && isZero(route[1]));
  return ipv6.map((route) => ({ name: route[9] }));
}

function isOnSubnet({ family, address, netmask }: Deno.NetworkInterfaceInfo, { gateway }: Route): boolean {
  if (family !== "IPv4" || !gateway) return false;

  const mask = netmask.split(".").map(Number);
  return address.split(".").every((part, at) => ((Number(part) ^ gateway[at]) & mask[at]) === 0);
}

/** An alias such as "eth0:1" is an address of eth0. */
const deviceOf = (name: string) => name.split(":")[0];

/** The address with the default route; failing that, any with a carrier that is no container's. */
export function chooseAddress(
  all: readonly Address[],
  routes: readonly string[],
  isUp: (name: string) => boolean,
): Address | undefined {
  function rank({ name, address }: Address): number {
    const route = routes.includes(name) ? routes.indexOf(name) : routes.length;
    const isIpv6 = address.includes(":");
    return 4 * route + 2 * Number(LINK_LOCAL.test(address)) + Number(isIpv6);
  }

  const usable = all.filter(({ name, address }) =>
    !LOOPBACK.test(address) && (routes.includes(name) || !CONTAINERS.test(name))
  );
  return usable.sort((a, b) => rank(a) - rank(b)).find(({ name }) => isUp(name));
}

/** The machine's, or that of one interface. */
export function address(only?: string): Address | undefined {
  const routes = defaultRoutes();
  const reachesGateway = (each: Deno.NetworkInterfaceInfo) => routes.some((route) => isOnSubnet(each, route));
  const all = Deno.networkInterfaces()
    .filter(({ name }) => only === undefined || name === only || deviceOf(name) === only)
    .sort((a, b) => Number(reachesGateway(b)) - Number(reachesGateway(a)))
    .map(({ name, address }) => ({ name: deviceOf(name), address }));
  return chooseAddress(all, only === undefined ? routes.map(({ name }) => name) : [deviceOf(only)], hasCarrier);
}

/** Bytes since the interface came up. */
export function traffic(name: string, path = "/proc/net/dev"): { received: number; sent: number } | undefined {
  const counts = tableIn(path).find(([first]) => first === name);
  return counts && { received: Number(counts[1]), sent: Number(counts[9]) };
}
