"""Saves a font as WOFF, WOFF2 and a collection, in a folder."""
import sys

from fontTools import subset
from fontTools.ttLib import TTCollection, TTFont

source, folder = sys.argv[1:]
font = TTFont(source)
subsetter = subset.Subsetter(subset.Options(legacy_kern=True))
subsetter.populate(unicodes=range(32, 127))
subsetter.subset(font)
font.save(f"{folder}/font.ttf")

collection = TTCollection()
collection.fonts = [font]
collection.save(f"{folder}/font.ttc")
for flavor in ["woff", "woff2"]:
    font.flavor = flavor
    font.save(f"{folder}/font.{flavor}")
