"""Start `PROGRAM -C PROJECT serve`, and fetch some pages and a font from it."""

import json
import re
import subprocess
import sys
from itertools import takewhile
from urllib.parse import urljoin
from urllib.request import ProxyHandler, build_opener


def fetch(url: str) -> bytes:
    with build_opener(ProxyHandler({})).open(url, timeout=60) as answer:
        return answer.read()


def main(program: str, project: str) -> None:
    command = [program, "-C", project, "serve", "--port", "0", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            url = json.loads("".join(takewhile(lambda line: not line.startswith("}"), server.stdout)) + "}")["url"]
            page, *_ = [fetch(urljoin(url, path)).decode("utf-8") for path in ("/", "/events", "/net", "/claims")]
            sheet = urljoin(url, re.search(r'href="([^"]*base\.css)"', page)[1])
            fetch(urljoin(sheet, re.search(r"url\((\S+\.ttf)\)", fetch(sheet).decode("utf-8"))[1]))
        finally:
            server.terminate()


if __name__ == "__main__":
    main(*sys.argv[1:])
