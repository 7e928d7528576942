/** Plugs in a double until this process is killed: plug.ts KIND LOG_FILE [SERIAL]. SIGUSR2 freezes it. */
import { Ch341Double } from "../../doubles/ch341.ts";
import { FtdiDouble } from "../../doubles/ftdi.ts";
import { Mcp2221Double } from "../../doubles/mcp2221.ts";
import { serve } from "../../doubles/usbip.ts";

const [kind, logFile, serial] = Deno.args;
const double = {
  "ft232h:i2c": () => new FtdiDouble("i2c"),
  "ft232h:spi": () => new FtdiDouble("spi"),
  "ch341": () => new Ch341Double(),
  "ch341-serial": () => Object.assign(new Ch341Double(), { product: 0x5523 }),
  "mcp2221": () => new Mcp2221Double(),
  // Linux 6.1 drops the replies while hid-mcp2221 probes, and so cancels an engine that it has not used yet.
  "mcp2221-used": () => Object.assign(new Mcp2221Double(), { used: true }),
}[kind]();
const log = Deno.openSync(logFile, { create: true, append: true });
Object.assign(double, { serial, onEvent: (line) => log.writeSync(new TextEncoder().encode(`${line}\n`)) });
double.faults.push = (fault) => double.onEvent(`fault: ${fault}`);
Deno.addSignalListener("SIGUSR2", () => double.frozen = true);

// Deno loads its timers at their first use, which on an emulated processor can outlast a transfer's time-out.
await new Promise((resolve) => setTimeout(resolve, 0));

// The kernel wants a socket's descriptor, which Deno does not give out.
const ATTACH = `
import socket, sys
link = socket.socket(socket.AF_UNIX)
link.connect(sys.argv[1])
hub = "/sys/devices/platform/vhci_hcd.0/"
port = next(int(row.split()[1]) for row in open(hub + "status") if row.split()[0::2][:2] == ["hs", "004"])
open(hub + "attach", "w").write(f"{port} {link.fileno()} 65538 {sys.argv[2]}")`;
const path = `/run/tmp/usbip-${Deno.pid}`;
const listener = Deno.listen({ transport: "unix", path });
new Deno.Command("/usr/bin/python3", { args: ["-S", "-c", ATTACH, path, double.packetSize === 512 ? "3" : "2"] })
  .spawn();
await serve(double, await listener.accept());
