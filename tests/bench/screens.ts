/** Screens as people write them. Each makes a function that draws frame n. luma_peer.py has the same for Pillow. */
import { TextConsole } from "../../mod.ts";

const LABELS = ["CPU", "RAM", "Disk", "Temp", "Up", "Down"];
export const MARQUEE = "Now playing: a title that is far too long for the panel";

const reading = (frame, line) => (frame * (7 + 6 * line) + 31 * line) % 1000;

export const SCREENS = {
  readings: (canvas) => (frame) => {
    canvas.clear();
    for (const [line, label] of LABELS.entries()) {
      canvas.text(`${label}: ${(reading(frame, line) / 10).toFixed(1)} %`, 0, 10 * line);
    }
  },

  shapes: (canvas) => (frame) => {
    const wave = [];
    for (let x = 0; x < 64; x++) wave.push(Math.sin((x + frame) / 5));

    canvas.clear();
    canvas.circle(24, 24, 22);
    canvas.arc(24, 24, 18, { from: 0, to: frame * 7 % 360, fill: true });
    canvas.sparkline(wave, { x: 64, y: 0, width: 64, height: 48, min: -1, max: 1 });
    canvas.progressBar(frame % 100 / 100, { x: 0, y: 54, width: 128, height: 10 });
  },

  marquee: (canvas) => (frame) => {
    canvas.clear();
    canvas.text("Kitchen radio", 0, 0);
    canvas.text("Volume 12", 0, 52);
    canvas.marquee(MARQUEE, 0, 26, { offset: frame });
  },

  console(canvas) {
    const log = new TextConsole(canvas);
    return (frame) => log.write(`${frame % 10000} GET /${reading(frame, 3)} ok\n`);
  },

  turned: (canvas) => (frame) => {
    canvas.clear();
    for (let line = 0; line < 12; line++) canvas.text(`T${line}: ${reading(frame, line)}`, 0, 10 * line);
  },
};

/** Three lines, of which the title moves with each frame and the others once a second. */
export const player = (canvas) => (frame) => {
  const seconds = Math.floor(frame / 30) % 240;
  canvas.clear();
  canvas.marquee(MARQUEE, 0, 4, { offset: frame });
  canvas.text("The Band - An Album", 0, 26);
  canvas.text(`${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")} of 4:00`, 0, 48);
};
