"""Install the system packages that pip cannot, where that is possible: on Debian, as root. Elsewhere, name them.

The tests look for their tools in the same table, through tests/tools.py.
"""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "msedge")


class Tool(NamedTuple):
    find: Callable[[], object]  # its path, or anything true; nothing if it is missing
    packages: str


def imports(module: str) -> bool:
    return subprocess.run([sys.executable, "-c", f"import {module}"], capture_output=True, check=False).returncode == 0


def chromium() -> str | None:
    return os.environ.get("SAFETYWS_CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)


def libreoffice_calc() -> str | None:
    """Debian can have LibreOffice without its spreadsheet program."""
    folder = Path("/usr/lib/libreoffice/program")
    return None if folder.is_dir() and not any(folder.glob("libsclo.*")) else shutil.which("soffice")


TOOLS = {
    "venv": Tool(lambda: imports("ensurepip"), "python3-venv"),
    "pango": Tool(lambda: imports("weasyprint"), "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"),
    "git": Tool(lambda: shutil.which("git"), "git"),
    "chromium": Tool(chromium, "chromium"),
    "libreoffice": Tool(libreoffice_calc, "libreoffice-calc-nogui"),
    "poppler": Tool(lambda: shutil.which("pdftotext"), "poppler-utils"),
    "cjk-font": Tool(lambda: next(Path("/usr/share/fonts").rglob("NotoSansCJK*"), None), "fonts-noto-cjk"),
}


def main(wanted: list[str]) -> None:
    packages = [package for name in wanted if not TOOLS[name].find() for package in TOOLS[name].packages.split()]
    if not packages or not shutil.which("apt-get"):
        return
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        print(f"Installing {' '.join(packages)}", file=sys.stderr)
        quiet = {"env": os.environ | {"DEBIAN_FRONTEND": "noninteractive"}, "stdout": subprocess.DEVNULL}
        subprocess.run(["apt-get", "update", "-qq"], check=False, **quiet)
        install = ["apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages]
        if subprocess.run(install, check=False, **quiet).returncode == 0:
            return
    print(f"Missing system packages. Install them with: sudo apt-get install {' '.join(packages)}", file=sys.stderr)


if __name__ == "__main__":
    main(sys.argv[1:] or list(TOOLS))
