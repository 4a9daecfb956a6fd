"""Cut the shipped fonts out of Arimo, Cousine and DejaVu Sans. templates/shared/fonts/README.md says how to run it."""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

from safetyws.render import fonts

BLANKS = "20,A0"  # in every part, since Pango takes a blank from the font of the word before it
LATIN = "21-7E,A1-FF,152-153,394,3A9,3BB,3BC,3C3,2010-2015,2018-201E,2020-2022,2026,202F,2030,2032-2033,20AC,2122"
SIGNS = "2190-2195,2212,221E,2248,2260,2264-2265,25A0,25B2,25CF"
MORE_LETTERS = "100-17F,18F,1A0-1A1,1AF-1B0,218-21B,259,2C6-2DD,300-30C,323,327-328,384-3CE,400-45F,490-493,1E9E"
VIETNAMESE = "1EA0-1EF9"
MORE_SIGNS = "2002-200A,2039-203A,2070-208E,20B4,20B9-20BA,20BD,2103,2109,2113,2116,2126,212A-212B"
SYMBOLS = (
    "2196-2199,21B5,21D0-21D5,2200-2222,2227-222B,2259,2261,226A-226B,22C5,2300,2460-2469,25A1,25AA-25AB,25B3-25CB,"
    "2605-2606,2610-2612,26A0-26A1,2713-2718,2794,FFFD"
)
SOURCES = {
    fonts.SANS: ("croscore/Arimo-{style}.ttf", [LATIN, SIGNS]),
    fonts.SANS_EXTENDED: ("croscore/Arimo-{style}.ttf", [MORE_LETTERS, VIETNAMESE, MORE_SIGNS]),
    fonts.SYMBOLS: ("dejavu/DejaVuSans.ttf", [SYMBOLS]),
    fonts.MONO: ("croscore/Cousine-{style}.ttf", [LATIN]),
}
CREDIT_NAMES = [0, 5, 7, 8, 9, 13, 14]  # of the name table: copyright, version, trademark, makers and licence


def cut(face: fonts.Face, folder: Path) -> None:
    source, ranges = SOURCES[face.family]
    style = face.style.capitalize()
    font = TTFont(folder / source.format(style=style), recalcTimestamp=False)
    options = subset.Options(layout_features=["kern", "mark", "ccmp"], name_IDs=CREDIT_NAMES, notdef_outline=True)
    options.drop_tables += ["FFTM", "MATH"]
    options.hinting = face.family != fonts.SYMBOLS
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=subset.parse_unicodes(",".join([BLANKS, *ranges])))
    cutter.subset(font)
    for number, name in {1: face.family, 2: style, 3: face.path.stem, 4: face.path.stem, 6: face.path.stem}.items():
        font["name"].setName(name, number, 3, 1, 0x409)
    # matplotlib gives a missing character the width of this glyph.
    font["hmtx"][".notdef"] = (round(fonts.MISSING_EM * font["head"].unitsPerEm), font["hmtx"][".notdef"][1])
    font.save(face.path)


if __name__ == "__main__":
    for face in fonts.FACES:
        cut(face, Path(sys.argv[1]))
