"""HTML to PDF with WeasyPrint, which may read `data:` URLs and nothing else."""

import contextlib
import io
import logging
from collections.abc import Callable, Iterator
from typing import Any

from safetyws.errors import RefusedError

PANGO_ADVICE = """\
A PDF needs the Pango library, which was not found. To install it:
  Debian, Ubuntu:  sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  macOS:           brew install pango
  Windows:         install MSYS2, and in its shell: pacman -S mingw-w64-x86_64-pango"""

_PAGE_MESSAGE = "Step 5 - Creating layout - Page %d"


class PangoMissingError(RefusedError):
    """WeasyPrint cannot load its system libraries."""


def _weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own before it fails
            import weasyprint
    except (OSError, ImportError) as error:
        raise PangoMissingError(PANGO_ADVICE) from error
    return weasyprint


class _PageCounter(logging.Handler):
    def __init__(self, on_page: Callable[[int], None]) -> None:
        super().__init__()
        self._on_page = on_page

    def emit(self, record: logging.LogRecord) -> None:
        if record.msg == _PAGE_MESSAGE and isinstance(record.args, tuple) and isinstance(record.args[0], int):
            self._on_page(record.args[0])


@contextlib.contextmanager
def _counting_pages(on_page: Callable[[int], None]) -> Iterator[None]:
    logger, handler = logging.getLogger("weasyprint.progress"), _PageCounter(on_page)
    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)


def html_to_pdf(
    html: str,
    *,
    on_page: Callable[[int], None] = lambda number: None,
    on_refused: Callable[[str], None] = lambda url: None,
) -> bytes:
    """Lay out the page. `on_page` hears of each page begun, and `on_refused` of each address that was not read."""
    weasyprint = _weasyprint()

    class DataOnly(weasyprint.URLFetcher):  # type: ignore[name-defined, misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if not url.lower().startswith("data:"):
                on_refused(url)
                raise ValueError("only data: URLs are read")
            return super().fetch(url, headers)

    with _counting_pages(on_page):
        return bytes(weasyprint.HTML(string=html, url_fetcher=DataOnly(allowed_protocols={"data"})).write_pdf())
