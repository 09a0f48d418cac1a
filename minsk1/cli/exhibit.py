"""`minsk1 exhibit`: the run in a browser."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from minsk1.cli.plan_options import reads_plan
from minsk1.errors import InputError
from minsk1.formats.plans.options import ReadOptions
from minsk1.text import printable


@reads_plan
def command(
    options: ReadOptions,
    plan: Annotated[
        Path | None, typer.Argument(metavar="[PLAN]", help="The plan to open on; a bridge if none.")
    ] = None,
    resource: Annotated[
        str | None, typer.Option(metavar="NAME", help="The resource to open on.")
    ] = None,
    tour: Annotated[bool, typer.Option("--tour", help="Open on the tour, for a talk.")] = False,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the page's address.")
    ] = False,
    port: Annotated[
        int, typer.Option(metavar="N", min=0, max=65535, help="The port; 0 takes a free one.")
    ] = 0,
    site: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write a static site here, and end.")
    ] = None,
    pyodide: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="For --site: the npm package pyodide, in place of npm."),
    ] = None,
) -> None:
    """Open the run in a browser, or write it as a site for any file host."""
    from minsk1.api import load_plan
    from minsk1.exhibit.subjects import subject_json
    from minsk1.formats.plans.account import reading_lines

    if pyodide and not site:
        raise InputError("--pyodide belongs to --site; the page itself needs no Pyodide")
    subject = {"example": "bridge", "resource": resource}
    notes = []
    if plan:
        loaded = load_plan(plan, options)
        subject, notes = subject_json(loaded, resource), reading_lines(loaded)
    if site is None:
        _serve(subject, notes, port, "#room=tour" if tour else "", not no_browser)
        return
    from minsk1.exhibit.site import write_site

    size = write_site(subject, site, pyodide, [plan] if plan else [])
    note = f"Wrote {site}: {size / 1e6:.0f} MB. Copy the folder to any web host."
    print(printable(note), file=sys.stderr)


def _serve(
    subject: dict[str, Any], notes: list[str], port: int, fragment: str, with_browser: bool
) -> None:
    import threading
    import webbrowser

    from minsk1.exhibit.server import ExhibitServer

    with ExhibitServer(subject, port, notes) as server:
        address = server.address + fragment
        print(address, flush=True)
        print("The exhibit is open, to this computer alone. Ctrl-C closes it.", file=sys.stderr)
        if with_browser:  # some browsers hold their caller until they are closed
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        try:
            server.serve_forever()
        except KeyboardInterrupt:
            return
