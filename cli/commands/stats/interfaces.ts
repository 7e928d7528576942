/** What Linux says of network interfaces and their routes. Where it cannot be asked, there is nothing to list. */
import { readText } from "../../../hal/linux/files.ts";
import { bind, close, ioctl, libc, mayUseLibc, O_CLOEXEC } from "../../../hal/linux/libc.ts";

export interface Route {
  /** Its interface's. */
  readonly name: string;
  /** The four bytes of an IPv4 gateway. */
  readonly gateway?: Uint8Array;
  /** The other tables are for chosen traffic only, such as a VPN's. */
  readonly isMain: boolean;
}

/** In bytes. */
export interface Traffic {
  readonly received: number;
  readonly sent: number;
}

const SOCKET = { socket: { parameters: ["i32", "i32", "i32"], result: "i32" } } as const;
const AF_INET = 2;
const AF_INET6 = 10;
const AF_NETLINK = 16;
const SOCK_DGRAM = 2;
const GET_NAME = 0x8910;
const GET_FLAGS = 0x8913;
/** An `ifreq`: the interface's name, and then its flags or its index. */
const REQUEST = { size: 40, value: 16, running: 0x40 };
/** Temporary, a duplicate, deprecated, or not yet checked. */
const UNSTABLE_FLAGS = 0x01 | 0x08 | 0x20 | 0x40;

const NETLINK = { newRoute: 24, getRoute: 26, dump: 0x301, unicast: 1, mainTable: 254 };
/** An `nlmsghdr` and an `rtmsg`, which the attributes follow. */
const ROUTE = { kind: 4, flags: 6, family: 16, prefixLength: 17, table: 20, type: 23, size: 28 };
const ATTRIBUTE = { interface: 4, gateway: 5, nextHops: 9 };

let sockets: Deno.DynamicLibrary<typeof SOCKET>["symbols"] | undefined;
const replies = new Uint8Array(32 * 1024);

function withSocket<T>(family: number, use: (fd: number) => T): T | undefined {
  if (!mayUseLibc()) return undefined;

  sockets ??= bind(SOCKET);
  const fd = sockets.socket(family, SOCK_DGRAM | O_CLOEXEC, 0);
  try {
    return use(fd);
  } catch {
    return undefined;
  } finally {
    close(fd);
  }
}

/** The kernel is asked, since in a container /sys can describe another network. Where it cannot be, the answer is yes. */
export function hasCarrier(name: string): boolean {
  const request = new Uint8Array(REQUEST.size);
  new TextEncoder().encodeInto(name, request.subarray(0, REQUEST.value - 1));
  return withSocket(AF_INET, (fd) => {
    ioctl(fd, GET_FLAGS, request);
    return (request[REQUEST.value] & REQUEST.running) !== 0;
  }) ?? true;
}

function nameOf(index: Uint8Array): string | undefined {
  const request = new Uint8Array(REQUEST.size);
  request.set(index, REQUEST.value);
  return withSocket(AF_INET, (fd) => {
    ioctl(fd, GET_NAME, request);
    return new TextDecoder().decode(request.subarray(0, request.indexOf(0)));
  });
}

/** Netlink's messages and attributes each begin with their length, and are padded to 4 bytes. */
function* recordsIn(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length;) {
    const length = bytes[at] | bytes[at + 1] << 8;
    yield bytes.subarray(at, at + length);
    at += 4 * Math.max(1, Math.ceil(length / 4));
  }
}

function defaultRouteIn(message: Uint8Array): Route | undefined {
  if (message[ROUTE.prefixLength] !== 0 || message[ROUTE.type] !== NETLINK.unicast) return undefined;

  const attributes = new Map([...recordsIn(message.subarray(ROUTE.size))].map((each) => [each[2], each.slice(4)]));
  const index = attributes.get(ATTRIBUTE.interface) ?? attributes.get(ATTRIBUTE.nextHops)?.subarray(4, 8);
  const name = index && nameOf(index);
  if (!name) return undefined;

  const gateway = message[ROUTE.family] === AF_INET ? attributes.get(ATTRIBUTE.gateway) : undefined;
  return { name, gateway, isMain: message[ROUTE.table] === NETLINK.mainTable };
}

function dumpRoutes(fd: number, family: number): Route[] {
  const { read, write } = libc().symbols;
  const request = new Uint8Array(ROUTE.size);
  request[0] = ROUTE.size;
  request[ROUTE.kind] = NETLINK.getRoute;
  request[ROUTE.family] = family;
  new DataView(request.buffer).setUint16(ROUTE.flags, NETLINK.dump, true);
  if (write(fd, request, BigInt(request.length)) < 0) return [];

  const routes: Route[] = [];
  while (true) {
    const length = Number(read(fd, replies, BigInt(replies.length)));
    if (length <= 0) return routes;

    for (const message of recordsIn(replies.subarray(0, length))) {
      if (message[ROUTE.kind] !== NETLINK.newRoute) return routes;

      const route = defaultRouteIn(message);
      if (route) routes.push(route);
    }
  }
}

/** IPv4's first, and each table's best first. Netlink is asked, since /proc does not say which table a route is in. */
export function defaultRoutes(): Route[] {
  return [AF_INET, AF_INET6].flatMap((family) => withSocket(AF_NETLINK, (fd) => dumpRoutes(fd, family)) ?? []);
}

function linesIn(path: string): string[] {
  const text = mayUseLibc() ? readText(path) : undefined;
  return text?.split("\n") ?? [];
}

/** The IPv6 addresses that will not last or do not work, written as Deno writes them. */
export function unstableAddresses(): string[] {
  const table = linesIn("/proc/net/if_inet6").map((line) => line.split(" "));
  const unstable = table.filter((fields) => parseInt(fields[4], 16) & UNSTABLE_FLAGS);
  return unstable.map(([hex]) => new URL(`http://[${hex.match(/.{4}/g)!.join(":")}]`).hostname.slice(1, -1));
}

/** With or without an address, and without aliases. */
export function deviceNames(): string[] {
  return linesIn("/proc/net/dev").slice(2).map((line) => line.split(":")[0].trim());
}

/** Since the device came up. */
export function traffic(device: string, path = "/proc/net/dev"): Traffic | undefined {
  const line = linesIn(path).find((line) => line.trimStart().startsWith(`${device}:`));
  const counts = line?.trim().split(/[\s:]+/);
  return counts && { received: Number(counts[1]), sent: Number(counts[9]) };
}
