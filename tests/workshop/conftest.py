"""Workshops on the loopback address, and browsers to visit them with."""

import html
import json
import re
import subprocess
import sys
import threading

import httpx
import pytest
import uvicorn
from playwright.sync_api import expect

from safetyws.workshop.app import create_app
from safetyws.workshop.serving.access import access_for
from safetyws.workshop.serving.server import listen

PATIENCE_MS = 30_000


class Client(httpx.Client):
    """One device, without a browser."""

    def __init__(self, url):
        super().__init__(base_url=url, follow_redirects=True, trust_env=False, timeout=60)

    def send_edit(self, path, status=200, **body):
        response = self.post(f"/api/{path}", json=body)
        assert response.status_code == status, response.text
        return response.json()

    def page(self, path, status=200, **query):
        response = self.get(path, params=query or None)
        assert response.status_code == status, response.text
        return response.text

    def form(self, path, form_id, **query):
        """The hidden fields of a form, as a browser would send them back."""
        form = re.search(rf'<form[^>]* id="{form_id}.*?</form>', self.page(path, **query), re.DOTALL)[0]
        fields = re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', form)
        return {name: html.unescape(value) for name, value in fields}

    def rate(self, id, status=200, **fields):
        return self.send_edit("rate", status, **self.form("/rate", "rating", id=id), **fields)

    def undo(self, status=200):
        return self.send_edit("undo", status, step=re.search(r'name="step" value="(\w+)"', self.page("/claims"))[1])

    def join(self, name, discipline="CHEM"):
        self.send_edit("join", name=name, discipline=discipline)
        return self


class Site:
    def __init__(self, url, access=None):
        self.url, self.access, self.clients = url, access, []

    def client(self, token=None):
        self.clients.append(Client(self.url))
        if token:
            self.clients[-1].page("/claims", token=token)
        return self.clients[-1]

    def close(self):
        for client in self.clients:
            client.close()


@pytest.fixture
def serve():
    """Start the workshop in this process, on a real socket."""
    running = []

    def start(folder, **settings):
        listener = listen("127.0.0.1", 0)
        access = access_for(*listener.getsockname(), **settings)
        server = uvicorn.Server(uvicorn.Config(create_app(folder, access), log_config=None, lifespan="off", ws="none"))
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        running.append((server, thread, Site(f"http://127.0.0.1:{access.port}", access)))
        return running[-1][2]

    yield start
    for server, thread, site in running:
        site.close()
        server.should_exit = server.force_exit = True
        thread.join()


@pytest.fixture
def site(serve, reference):
    return serve(reference)


@pytest.fixture
def moderator(site):
    return site.client()


@pytest.fixture
def serve_command():
    """Start `safetyws serve` as a process of its own. Gives the process and the addresses that it printed."""
    processes = []

    def start(folder, *options):
        command = [sys.executable, "-m", "safetyws", "-C", str(folder), "serve", "--json", *options]
        processes.append(subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8"))
        lines = []
        for line in processes[-1].stdout:
            lines.append(line)
            if line.startswith("}"):
                break
        return processes[-1], json.loads("".join(lines))

    yield start
    for process in processes:
        process.kill()
        process.communicate()


@pytest.fixture
def browser(chromium):
    """Open an address in a browser of its own. A script error, a breach of the policy or a request elsewhere fails."""
    contexts, faults = [], []
    expect.set_options(timeout=PATIENCE_MS)

    def open_page(url, width=1600, height=900):
        contexts.append(chromium.new_context(viewport={"width": width, "height": height}))
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", faults.append)
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith("http://127.0.0.1:") or faults.append(request.url))
        page.goto(url)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults
