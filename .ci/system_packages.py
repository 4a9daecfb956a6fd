"""Install the system packages that pip cannot, where that is possible: on Debian, as root. Elsewhere, name them."""

import os
import shutil
import subprocess
import sys
from pathlib import Path


def has_pango() -> bool:
    return subprocess.run([sys.executable, "-c", "import weasyprint"], capture_output=True, check=False).returncode == 0


NEEDS = {
    "pango": (has_pango, "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core"),
    "chromium": (lambda: shutil.which("chromium") or shutil.which("chromium-browser"), "chromium"),
    "libreoffice": (
        lambda: shutil.which("soffice") and any(Path("/usr/lib").glob("libreoffice/program/libsclo.*")),
        "libreoffice-calc-nogui",
    ),
    "poppler": (lambda: shutil.which("pdftotext"), "poppler-utils"),
    "fonts": (lambda: any(Path("/usr/share/fonts").rglob("NotoSansCJK*")), "fonts-noto-cjk"),
}


def main(wanted: list[str]) -> None:
    packages = [package for need in wanted if not NEEDS[need][0]() for package in NEEDS[need][1].split()]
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
    main(sys.argv[1:])
