"""Whether a site on a teacher's own computer is open to the classroom's network, and its addresses there.

The owner's choice is a file in the data folder, so it outlives a restart in the middle of an exam.
"""

from dataclasses import dataclass
from ipaddress import ip_address
from pathlib import Path

import ifaddr
from django.conf import settings

THIS_COMPUTER, EVERYWHERE = "127.0.0.1", "0.0.0.0"


@dataclass(frozen=True)
class Listening:
    """It says where the running site listens."""

    host: str
    port: int
    by_choice: bool = False  # the owner chooses the host on a page, since neither --host nor TORSION_URL is given

    @property
    def is_open(self) -> bool:
        return self.host != THIS_COMPUTER

    def addresses(self) -> list[str]:
        """Returns what a browser opens, the likeliest first. They are read anew, since a laptop changes networks."""
        hosts = [f"[{self.host}]" if ":" in self.host else self.host]
        if ip_address(self.host).is_unspecified:
            found = [ip.ip for adapter in ifaddr.get_adapters() for ip in adapter.ips if isinstance(ip.ip, str)]
            usable = [ip for ip in found if not (ip_address(ip).is_loopback or ip_address(ip).is_link_local)]
            hosts = sorted(usable, key=_unlikeliness) or [THIS_COMPUTER]
        return [f"http://{name}:{self.port}" for name in hosts]


def chosen_host() -> str:
    return EVERYWHERE if _choice().exists() else THIS_COMPUTER


def choose(*, is_open: bool) -> None:
    """The running site sees the change within a second, and starts again."""
    if is_open:
        _choice().touch()
    else:
        _choice().unlink(missing_ok=True)


def _unlikeliness(ip: str) -> int:
    """A router's usual ranges come first. VirtualBox gives itself 192.168.56.1, which no phone can reach."""
    if ip.startswith("192.168.56."):
        return 3
    if ip.startswith("192.168."):
        return 0
    return 1 if ip.startswith("10.") else 2


def _choice() -> Path:
    folder: Path = settings.DATA
    return folder / "open-to-the-classroom"
