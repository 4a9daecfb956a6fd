"""A comparison as one self-contained page, in HTML or PDF."""

from collections.abc import Sequence
from pathlib import Path

from safetyws import __version__
from safetyws.files.atomic import write_atomically
from safetyws.lab.comparison import precision
from safetyws.lab.comparison.charts import charts_of, sweep_chart
from safetyws.lab.comparison.detectability import RELIABLY
from safetyws.lab.comparison.ranking import BRIEF_SHORT_S, LONG_SHORT_S, Ranking
from safetyws.render.fonts import html_with_fonts
from safetyws.render.pdf import html_to_pdf
from safetyws.render.templates import environment, render
from safetyws.wording import percent

FILE_NAME = "benchmark.html"


def write_page(rankings: Sequence[Ranking], sources: Sequence[Path], half_width: float, out: Path) -> Path:
    """Write the page and return its path. `out` is an HTML file, a PDF file, or else a folder."""
    values = {
        "sections": [(ranking, list(charts_of(ranking, number))) for number, ranking in enumerate(rankings, 1)],
        "sweep": sweep_chart(rankings),
        "sources": [source.name for source in sources],
        "half_width": half_width,
        "threshold_precision": percent(precision.THRESHOLD_PRECISION),
        "reliably": percent(RELIABLY),
        "short_durations_s": (BRIEF_SHORT_S, LONG_SHORT_S),
        "version": __version__,
    }
    html = html_with_fonts(render(environment(None), "lab/comparison.html", values))
    path = out if out.suffix.lower() in (".pdf", ".html", ".htm") else out / FILE_NAME
    write_atomically(path, html_to_pdf(html) if path.suffix.lower() == ".pdf" else html.encode("utf-8"))
    return path
