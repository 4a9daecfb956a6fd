"""A workshop in a process of its own, and the devices that visit it."""

import html
import json
import re
import subprocess
import sys
from contextlib import contextmanager

import httpx


@contextmanager
def workshop(project):
    """Run `safetyws serve` on the loopback address, and give the JSON that it prints."""
    command = [sys.executable, "-m", "safetyws", "-C", str(project), "serve", "--port", "0", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            printed = ""
            for line in process.stdout:
                printed += line
                if line.rstrip() == "}":
                    break
            yield json.loads(printed)
        finally:
            process.kill()


class Device(httpx.Client):
    def __init__(self, url):
        super().__init__(base_url=url, follow_redirects=True, trust_env=False, timeout=120)

    def page(self, path, **query):
        response = self.get(path, params=query or None)
        assert response.status_code == 200, f"{path}: {response.text}"
        return response.text

    def field(self, name, path, **query):
        """The value that a page's form would send back."""
        return html.unescape(re.search(rf'name="{name}"\s+value="([^"]*)"', self.page(path, **query))[1])

    def edit(self, path, **body):
        response = self.post(f"/api/{path}", json=body)
        assert response.status_code == 200, f"{path}: {response.text}"
        assert "message" in response.json()
        return response.json()
