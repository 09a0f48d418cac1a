import json
import threading
from http.client import HTTPConnection

import pytest

from minsk1.exhibit.server import ExhibitServer
from minsk1.limits import MAX_PAGE_REQUEST_BYTES
from tests.exhibit.asking import BRIDGE

HELP = json.dumps({"ask": "help", "topic": "mov"})


@pytest.fixture(scope="module")
def server():
    with ExhibitServer(BRIDGE) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def send(server, path, body=None, **headers):
    """As the page sends it, but for the headers given. None leaves one out."""
    host, port = server.server_address
    headers = {"Host": f"{host}:{port}", "Origin": f"http://{host}:{port}"} | headers
    given = {name.replace("_", "-"): value for name, value in headers.items() if value}
    connection = HTTPConnection(host, port, timeout=30)
    try:
        connection.request("POST" if body else "GET", path.format(server.token), body, given)
        response = connection.getresponse()
        return response.status, response.read().decode()
    finally:
        connection.close()


def test_its_own_page_is_answered_on_loopback(server):
    assert server.server_address[0] == "127.0.0.1"
    assert "Reconstruction, Minsk-2 order code" in send(server, "/{}/", Origin=None)[1]
    assert "mov x, y" in send(server, "/{}/answer", HELP)[1]


@pytest.mark.parametrize("body", [None, HELP])
@pytest.mark.parametrize(
    ("path", "headers"),
    [
        ("/", {}),
        ("/answer", {}),
        ("/x{}/answer", {}),
        ("/{}/answer", {"Host": "example.org", "Origin": "http://example.org"}),
        ("/{}/answer", {"Origin": "http://example.org"}),
        ("/{}/answer", {"Origin": "null"}),
    ],
)
def test_no_other_page_is(server, path, headers, body):
    assert send(server, path, body, **headers)[0] == 403


def test_a_request_must_name_its_origin_and_be_short(server):
    assert send(server, "/{}/answer", HELP, Origin=None)[0] == 403
    assert send(server, "/{}/answer", HELP, Content_Length="-1")[0] == 411
    too_long = str(MAX_PAGE_REQUEST_BYTES + 1)
    assert send(server, "/{}/answer", HELP, Content_Length=too_long)[0] == 413


@pytest.mark.parametrize("name", ["../server.py", "%2e%2e/server.py", "views", "/main.js"])
def test_only_the_pages_files_are_served(server, name):
    assert send(server, "/{}/" + name)[0] == 404


def test_a_port_in_use_is_named(server, cli):
    port = server.server_address[1]
    done = cli("exhibit", "--no-browser", "--port", port)
    assert done.status == 2 and f"port {port}" in done.err
