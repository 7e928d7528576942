/** Joins an emulator to the viewers that show its glass. */
import { Bitmap } from "../graphics/bitmap.ts";
import { type Adapter, send, type Transfer } from "../hal/hal.ts";
import { Emulator } from "../mock/emulator/emulator.ts";
import type { Panel } from "../modules/panel.ts";

/** An emulated panel, for a viewer that looks when it likes. */
export interface EmulatedPanel {
  readonly panel: Panel;
  readonly emulator: Emulator;
  /** The rows that may be yellow, from the first to just past the last, as the glass is mounted. */
  readonly yellow?: readonly [number, number];
  /** The last update that had any data in it. */
  lastFrame: readonly Transfer[];
  glass(): Bitmap;
  /** The pixels that the last frame wrote, changed or not. */
  resent(): Bitmap;
}

/** Where an emulator's glass is shown. */
export interface Viewer {
  /** Called each time that the picture changes. */
  show?(glass: Bitmap): void;
  /** Called after each write, which is cheaper. */
  notice?(watched: EmulatedPanel): void;
  finish(glass: Bitmap): void | Promise<void>;
}

function yellowRowsOf({ height, yellowRows }: Panel, mounted: number): [number, number] | undefined {
  if (!yellowRows || mounted % 180 !== 0) return undefined;
  return mounted === 0 ? [0, yellowRows] : [height - yellowRows, height];
}

/** An emulator as an adapter, whose viewers see each whole update. They see the glass as it is `mounted`. */
export function watchedEmulator(panel: Panel, viewers: readonly Viewer[], mounted = 0): Adapter {
  const emulator = new Emulator(panel);
  const asMounted = (picture: Bitmap) => mounted === 0 ? picture : picture.rotated(-mounted);
  const watched: EmulatedPanel = {
    panel,
    emulator,
    yellow: yellowRowsOf(panel, mounted),
    lastFrame: [],
    glass: () => asMounted(emulator.picture()),
    resent: () => asMounted(emulator.written()),
  };

  const showsEach = viewers.some((viewer) => viewer.show);
  let shown = new Bitmap(panel.width, panel.height);

  async function writeFrame(transfers: readonly Transfer[]): Promise<void> {
    if (transfers.some(({ kind }) => kind === "data")) {
      watched.lastFrame = transfers;
      emulator.forgetWrites();
    }

    await send(emulator, transfers);
    for (const viewer of viewers) viewer.notice?.(watched);
    if (!showsEach) return;

    const glass = watched.glass();
    if (!glass.equals(shown)) viewers.forEach((viewer) => viewer.show?.(glass));
    shown = glass;
  }

  return {
    writeFrame,
    writeCommand: (bytes) => writeFrame([{ kind: "command", bytes }]),
    writeData: (bytes) => writeFrame([{ kind: "data", bytes }]),
    setPin: (pin, high) => emulator.setPin(pin, high),
    delay: (ms) => emulator.delay(ms),
    async close() {
      for (const viewer of viewers) await viewer.finish(shown);
    },
  };
}
