"""A real Firefox, driven by its own protocol, Marionette. Playwright can drive only a Firefox that it has patched."""

import base64
import json
import os
import shutil
import socket
import subprocess
from contextlib import suppress

from tests.running import free_port, wait_until

# Firefox never takes loopback through a proxy, and with these it has nowhere else to go.
_PREFERENCES = {"network.dns.disabled": True, "network.proxy.type": 0, "network.captive-portal-service.enabled": False}
_PREFERENCES |= {"network.connectivity-service.enabled": False, "browser.region.network.url": ""}


class Firefox:
    """The variable FIREFOX can name another build than the system's."""

    def __init__(self, profile):
        program, port = os.environ.get("FIREFOX") or shutil.which("firefox-esr") or "firefox", free_port()
        preferences = _PREFERENCES | {"marionette.port": port}
        profile.mkdir()
        (profile / "user.js").write_text(
            "".join(f'user_pref("{k}", {json.dumps(v)});\n' for k, v in preferences.items())
        )
        self._process = subprocess.Popen(
            [program, "--headless", "--marionette", "--no-remote", "--profile", profile],
            env=os.environ | {"HOME": str(profile)},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        self._socket = wait_until(lambda: _connected(port))
        self._replies = self._socket.makefile("rb")
        self._receive()
        self._ask("NewSession", timeouts={"implicit": 20_000})

    def close(self):
        self._replies.close()
        self._socket.close()
        self._process.terminate()
        self._process.wait()

    def open(self, url):
        self._ask("Navigate", url=url)

    def click(self, selector):
        self._click("css selector", selector)

    def press(self, words):
        path = f"//main//*[self::a or self::button][contains(normalize-space(), '{words}')]"
        self._click("xpath", path)

    def type(self, selector, text):
        """Into a field for files, the text is a file's path."""
        self._ask("ElementSendKeys", id=self._find("css selector", selector), text=str(text))

    def shows(self, selector):
        return self._ask("IsElementDisplayed", id=self._find("css selector", selector))["value"]

    def wait_for(self, words):
        wait_until(lambda: words in self.run("return document.body ? document.body.innerText : ''"), 30)

    def run(self, script):
        return self._ask("ExecuteScript", script=script, args=[])["value"]

    def screenshot(self):
        return base64.b64decode(self._ask("TakeScreenshot", full=True)["value"])

    def _click(self, using, value):
        """Marionette does not scroll to what is under the bar at the foot of a page, as a person would."""
        found = self._ask("FindElement", using=using, value=value)["value"]
        self._ask("ExecuteScript", script="arguments[0].scrollIntoView({block: 'center'})", args=[found])
        self._ask("ElementClick", id=next(iter(found.values())))

    def _find(self, using, value):
        (element,) = self._ask("FindElement", using=using, value=value)["value"].values()
        return element

    def _ask(self, command, **arguments):
        message = json.dumps([0, 1, f"WebDriver:{command}", arguments])
        self._socket.sendall(f"{len(message)}:{message}".encode())
        _kind, _number, error, result = self._receive()
        assert error is None, f"{command} {arguments}: {error['message']}"
        return result

    def _receive(self):
        length = b"".join(iter(lambda: self._replies.read(1) or b":", b":"))
        return json.loads(self._replies.read(int(length)))


def _connected(port):
    with suppress(ConnectionRefusedError):
        return socket.create_connection(("127.0.0.1", port), timeout=120)
    return None
