"""`safetyws serve`: the workshop in the browser."""

import sys
from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.options import AsJson, ProjectFolder
from safetyws.store.sources import open_folder
from safetyws.workshop.app import create_app
from safetyws.workshop.serving import server
from safetyws.workshop.serving.access import access_for


def serve(
    folder: ProjectFolder,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, metavar="N", help="By default 8000, or any free one. 0 takes any.")
    ] = None,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Where to listen. 0.0.0.0 lets other devices in, with tokens.")
    ] = "127.0.0.1",
    name: Annotated[
        list[str] | None,
        typer.Option("--name", metavar="NAME", help="A further host name to answer to. Brings tokens."),
    ] = None,
    tokens: Annotated[bool, typer.Option("--tokens", help="Ask for tokens on this machine too.")] = False,
    upload_limit_mb: Annotated[float, typer.Option(min=0.001, max=200, metavar="MB", help="For evidence.")] = 20,
    open_browser: Annotated[bool, typer.Option("--open", help="Open the browser.")] = False,
    as_json: AsJson = False,
) -> None:
    """Run the workshop: reviews, rating and voting in the browser.

    Examples:
      safetyws serve --open
      safetyws serve --host 0.0.0.0    # so that phones can join and vote
    """
    root = open_folder(folder).root
    listener = server.listen(host, port)
    address, port = listener.getsockname()[:2]
    names = [*(name or ()), *server.names_in(host)]
    access = access_for(address, port, names=names, tokens=tokens, upload_limit_mb=upload_limit_mb)
    app = create_app(root, access)
    if as_json:
        terminal.show_json({"url": access.moderator_url, "join_urls": access.join_urls})
    elif access.moderator_token:
        terminal.say(f"Moderator:    {access.moderator_url}")
        for url in access.join_urls:
            terminal.say(f"Participants: {url}")
    else:
        terminal.say(f"The workshop is at {access.moderator_url}")
    sys.stdout.flush()
    if access.moderator_token:
        terminal.note("Keep the moderator's address to yourself. The screen 'Room' shows the other as a QR code.")
    if access.reaches_others:
        terminal.note("The connection is not encrypted: use a network that you trust.")
    terminal.note("Ctrl+C stops it. Every confirmed edit is already in the project's files.")
    if open_browser:
        typer.launch(access.moderator_url)
    server.run(app, listener)
