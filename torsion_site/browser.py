"""Opens an address in the user's browser as soon as the site listens: `python browser.py HOST PORT ADDRESS`."""

import socket
import sys
import time
import webbrowser

PATIENCE = 120  # seconds


def main(host: str, port: str, address: str) -> None:
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        try:
            socket.create_connection((host, int(port)), timeout=1).close()
        except OSError:
            time.sleep(0.2)
        else:
            webbrowser.open(address)
            return


if __name__ == "__main__":
    main(*sys.argv[1:])
