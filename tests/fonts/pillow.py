"""Reads cases as JSON, and prints what Pillow draws for each: a picture in ASCII art, and the text's length."""
import json
import sys

from PIL import Image, ImageDraw, ImageFont

results = []
for case in json.load(sys.stdin):
    font = ImageFont.truetype(case["font"], case["size"], layout_engine=ImageFont.Layout.RAQM)
    image = Image.new("1", (case["width"], case["height"]))
    ImageDraw.Draw(image).text((8, 8), case["text"], font=font, fill=1)
    rows = ("".join("#" if image.getpixel((x, y)) else "." for x in range(image.width)) for y in range(image.height))
    results.append({"art": "\n".join(rows), "length": font.getlength(case["text"], mode="1")})
json.dump(results, sys.stdout)
