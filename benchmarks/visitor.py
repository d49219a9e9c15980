"""A browser without a window, on loopback."""

import time
from http.client import HTTPConnection, HTTPException
from http.cookies import SimpleCookie
from urllib.parse import urlencode


class Visitor:
    """With `patience`, in seconds, a request that meets a dead process goes to the next port, as a proxy sends it."""

    def __init__(self, *ports, patience=0):
        self.ports, self.patience = list(ports), patience
        self.cookies, self.connection = SimpleCookie(), None
        self.waits, self.resent = [], 0

    def request(self, path, form=None, expect=200, file=None):
        started = time.monotonic()
        while True:
            try:
                status, body = self._once(path, form, file)
                break
            except (OSError, HTTPException):
                self.close()
                if time.monotonic() - started >= self.patience:
                    raise
                self.resent += 1
                self.ports.append(self.ports.pop(0))
                time.sleep(0.1)
        self.waits.append(time.monotonic() - started)
        if expect and status != expect:
            raise RuntimeError(f"{path} answered {status}")
        return body

    def sign_in(self, code):
        self.request("/sign-in/")
        self.request("/sign-in/", {"code": code}, expect=302)
        return self

    def close(self):
        if self.connection:
            self.connection.close()
        self.connection = None

    def _once(self, path, form, file):
        self.connection = self.connection or HTTPConnection("127.0.0.1", self.ports[0], timeout=120)
        headers, body = {"Cookie": "; ".join(f"{name}={cookie.value}" for name, cookie in self.cookies.items())}, None
        if file is not None:
            headers["Content-Type"] = "multipart/form-data; boundary=end-of-the-file"
            opening = b'--end-of-the-file\r\nContent-Disposition: form-data; name="files"; filename="page.jpg"\r\n\r\n'
            body = opening + file + b"\r\n--end-of-the-file--\r\n"
        elif form is not None:
            headers["Content-Type"], body = "application/x-www-form-urlencoded", urlencode(form, doseq=True).encode()
        if body is not None:
            headers["X-CSRFToken"] = self.cookies["csrftoken"].value
        self.connection.request("GET" if body is None else "POST", path, body, headers)
        response = self.connection.getresponse()
        for cookie in response.headers.get_all("Set-Cookie", []):
            self.cookies.load(cookie)
        self.location = response.getheader("Location")
        return response.status, response.read()
