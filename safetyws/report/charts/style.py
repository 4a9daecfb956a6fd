"""What the evidence charts share: how test and simulation look, and rows with a name at the left."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from safetyws.evidence.figures import Figures
from safetyws.render import palette
from safetyws.render.text_layout import wrap

ROW_IN = 0.165


@dataclass(frozen=True)
class Look:
    """Tests are drawn solid. Anything else is drawn hollow, and every chart is stamped with which it is."""

    stamp: str
    colour: str
    is_solid: bool

    def marker(self, shape: str = "o", colour: str | None = None, size: float = 5) -> dict[str, Any]:
        colour = colour or self.colour
        face = colour if self.is_solid else "white"
        return {"marker": shape, "markersize": size, "color": colour, "markerfacecolor": face, "linestyle": "none"}

    def stamp_on(self, figure: Figure) -> None:
        frame = {"facecolor": "white", "edgecolor": self.colour, "linestyle": "-" if self.is_solid else "--", "pad": 2}
        figure.suptitle(self.stamp, x=0.99, ha="right", size=7, weight="bold", color=self.colour, bbox=frame)


def look_of(basis: str | None) -> Look:
    if basis == "test":
        return Look("TEST", palette.BLUE, is_solid=True)
    if basis == "simulation":
        return Look("SIMULATION", palette.PURPLE, is_solid=False)
    return Look("BASIS NOT STATED", palette.MUTED, is_solid=False)


def short(text: str) -> str:
    """A name on one line."""
    return "".join(wrap(" ".join(text.split()), 24, most_lines=1))


def row_name(figures: Figures) -> str:
    return short(", ".join([figures.detector, *(f"{name} {value}" for name, value in figures.group.items() if value)]))


def name_rows(axes: Axes, names: Sequence[str]) -> None:
    axes.set_yticks(range(len(names)), names)
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)
    axes.grid(axis="x")


def remark(axes: Axes, row: int, text: str, *, is_bad: bool = False) -> None:
    """A few words to the right of a row."""
    colour, weight = (palette.RED, "bold") if is_bad else (palette.MUTED, "normal")
    axes.text(1.015, row, text, transform=axes.get_yaxis_transform(), va="center", color=colour, weight=weight)
