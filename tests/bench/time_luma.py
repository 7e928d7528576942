"""Prints luma.oled's CPU microseconds for one display() on a bus that does nothing: time_luma.py CHIP FRAMES.pbm.gz"""
import gzip
import sys
import time

from luma.core.interface.serial import noop
from luma.oled import device
from PIL import Image

FRAME, HEADER, ROUNDS = 1034, 10, 5

chip, path = sys.argv[1:]
raw = gzip.open(path).read()
# A set bit is dark in a PBM and lit in a raw Pillow image.
frames = [
    Image.frombytes("1", (128, 64), bytes(byte ^ 0xFF for byte in raw[at + HEADER:at + FRAME]))
    for at in range(0, len(raw), FRAME)
]
panel = getattr(device, chip)(noop())
start = time.process_time()
for frame in frames * ROUNDS:
    panel.display(frame)
print((time.process_time() - start) * 1e6 / (ROUNDS * len(frames)))
