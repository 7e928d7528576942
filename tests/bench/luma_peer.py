"""The screens of screens.ts with luma.oled and Pillow: luma_peer.py SCREEN i2c|spi prints CPU microseconds a frame.

With "once" for a screen it shows a word and exits. With "paced-" before a screen it shows that until it is stopped.
"""
import math
import os
import socket
import sys
import time

from luma.core.interface.serial import i2c, spi
from luma.core.render import canvas
from luma.oled.device import sh1106, ssd1306
from PIL import ImageFont

WARM_UP, FRAMES = 200, 1500
LABELS = ["CPU", "RAM", "Disk", "Temp", "Up", "Down"]
MARQUEE = "Now playing: a title that is far too long for the panel"
# Loaded once: left to itself, Pillow would decode it again for every frame.
FONT = ImageFont.load_default()


class FreeGpio:
    """RPi.GPIO runs only on a Pi, so luma.oled's D/C line costs it nothing here."""

    OUT, LOW, HIGH = 0, 0, 1

    def setup(self, *_):
        pass

    output = cleanup = setup


def reading(frame, line):
    return (frame * (7 + 6 * line) + 31 * line) % 1000


def write_lines(draw, lines):
    for index, line in enumerate(lines):
        draw.text((0, 10 * index), line, font=FONT, fill=1)


def readings(draw, frame):
    write_lines(draw, (f"{label}: {reading(frame, line) / 10:.1f} %" for line, label in enumerate(LABELS)))


def shapes(draw, frame):
    draw.ellipse((2, 2, 46, 46), outline=1)
    draw.pieslice((6, 6, 42, 42), 0, frame * 7 % 360, fill=1)
    draw.line([(64 + x, 23.5 - 23.5 * math.sin((x + frame) / 5)) for x in range(64)], fill=1)
    draw.rectangle((0, 54, 127, 63), outline=1)
    draw.rectangle((2, 56, 2 + 1.23 * (frame % 100), 61), fill=1)


def moving_line(draw, frame, top=26):
    period = 6 * len(MARQUEE) + 24
    for left in (-(frame % period), period - frame % period):
        if left < 128:
            draw.text((left, top), MARQUEE, font=FONT, fill=1)


def marquee(draw, frame):
    draw.text((0, 0), "Kitchen radio", font=FONT, fill=1)
    draw.text((0, 52), "Volume 12", font=FONT, fill=1)
    moving_line(draw, frame)


def player(draw, frame):
    seconds = frame // 30 % 240
    moving_line(draw, frame, 4)
    draw.text((0, 26), "The Band - An Album", font=FONT, fill=1)
    draw.text((0, 48), f"{seconds // 60}:{seconds % 60:02} of 4:00", font=FONT, fill=1)


def stats(draw, _frame):
    """The readings of "oled stats", as cheaply as Python gets them: with no psutil and no shell."""
    with open("/proc/stat") as file:
        ticks = [int(word) for word in file.readline().split()[1:]]
    with open("/proc/meminfo") as file:
        total, _free, available = (int(file.readline().split()[1]) for _ in range(3))
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.connect(("127.0.0.1", 9))  # This only looks up a route.
        address = probe.getsockname()[0]
    disk = os.statvfs("/")
    shares = {"CPU": 1 - ticks[3] / sum(ticks), "RAM": 1 - available / total, "Disk": 1 - disk.f_bfree / disk.f_blocks}
    try:
        with open("/sys/class/thermal/thermal_zone0/temp") as file:
            heat = f"{int(file.read()) // 1000} C"
    except OSError:
        heat = "n/a"
    gauges = (f"{name} {share:.0%}" for name, share in shares.items())
    write_lines(draw, [socket.gethostname(), address, *gauges, f"Temp {heat}"])
    for index, share in enumerate(shares.values()):
        top = 21 + 10 * index
        draw.rectangle((60, top, 127, top + 7), outline=1)
        draw.rectangle((62, top + 2, 62 + 63 * share, top + 5), fill=1)


def console(draw, frame):
    write_lines(draw, (f"{each % 10000} GET /{reading(each, 3)} ok" for each in range(frame, frame + 6)))


def turned(draw, frame):
    write_lines(draw, (f"T{line}: {reading(frame, line)}" for line in range(12)))


def show(screen, frame):
    with canvas(panel) as draw:
        screen(draw, frame)


name, bus = sys.argv[1:]
rotate = int(name == "turned")
panel = ssd1306(i2c(port=1), rotate=rotate) if bus == "i2c" else sh1106(spi(gpio=FreeGpio(), gpio_RST=None), rotate=rotate)
panel.persist = True

if name == "once":
    show(lambda draw, _: write_lines(draw, ["Hello"]), 0)
elif name.startswith("paced-"):
    screen = globals()[name.removeprefix("paced-")]
    fps = 2 if screen is stats else 30
    start = time.monotonic()
    for frame in range(fps * 600):
        show(screen, frame)
        time.sleep(max(0, start + (frame + 1) / fps - time.monotonic()))
else:
    screen = globals()[name]
    for frame in range(WARM_UP):
        show(screen, frame)
    start = time.process_time()
    for frame in range(WARM_UP, WARM_UP + FRAMES):
        show(screen, frame)
    print((time.process_time() - start) * 1e6 / FRAMES)
