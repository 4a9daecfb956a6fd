"""The colours of every picture. They match templates/shared/base.css.

Colour only ever repeats what a shape, a pattern or a word already says.
"""

INK = "#1b2533"
MUTED = "#566274"
RULE = "#d5dbe3"
WASH = "#f3f5f8"
BLUE, BLUE_WASH = "#17508f", "#e6eef8"
GREEN, GREEN_WASH = "#17663f", "#e3f3ea"
AMBER, AMBER_WASH = "#8a5200", "#fdf1d8"
RED, RED_WASH = "#ad2323", "#fbe7e5"
PURPLE, PURPLE_WASH = "#623ba0", "#efe9f8"

SERIES = (BLUE, "#d2700a", GREEN, PURPLE, RED, "#0b8496", "#7a5a3a", MUTED)
MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*")
