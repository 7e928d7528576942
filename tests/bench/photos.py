"""Times a command and reads its peak memory, makes photo-like files, and shows one as a Pillow program would."""
import os
import subprocess
import sys
import time

job, *args = sys.argv[1:]

if job == "measure":
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(args).pid, 0)
    print(time.perf_counter() - start, usage.ru_maxrss // 1024)
    sys.exit(status != 0)

from PIL import Image

if job == "make":
    size = (int(args[1]), int(args[2]))
    coarse = Image.merge("RGB", [Image.effect_noise((200, 150), 60) for _ in range(3)]).resize(size, Image.BICUBIC)
    photo = Image.blend(coarse, Image.effect_noise(size, 40).convert("RGB"), 0.04)
    photo.save(f"{args[0]}.jpg", quality=92)
    photo.save(f"{args[0]}.png", compress_level=1)
else:
    image = Image.open(args[0])
    image.thumbnail((128, 64))
    image.convert("1").save(args[1])
