"""Whether every pinned library has a ready-made build for teachers' computers: `python -m benchmarks.wheels`.

It reads the package index's lists of files, and downloads nothing.
"""

import os
import re
import sys
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path

from packaging import tags
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name, parse_wheel_filename

INDEX = os.environ.get("PIP_INDEX_URL", "https://pypi.org/simple").rstrip("/")
PYTHONS = ((3, 11), (3, 12), (3, 13), (3, 14))
SYSTEMS = {  # the oldest of each that the README names
    "Windows": ("win32", "AMD64", ["win_amd64"]),
    "macOS 13 on Intel": ("darwin", "x86_64", list(tags.mac_platforms((13, 0), "x86_64"))),
    "macOS 14 on Apple Silicon": ("darwin", "arm64", list(tags.mac_platforms((14, 0), "arm64"))),
}


def files_of(pin):
    with urllib.request.urlopen(f"{INDEX}/{canonicalize_name(pin.name)}/", timeout=60) as page:
        return re.findall(r">\s*([^<>\s]+\.whl)\s*<", page.read().decode())


def lacking(pin, files):
    """The systems and Pythons that need this pin, and have no wheel of it."""
    pinned = (parse_wheel_filename(name) for name in files if pin.specifier.contains(name.split("-")[1]))
    built = {tag for *_release, its_tags in pinned for tag in its_tags}
    for (system, (name, machine, platforms)), python in product(SYSTEMS.items(), PYTHONS):
        version, interpreter = "{}.{}".format(*python), "cp{}{}".format(*python)
        where = {"sys_platform": name, "platform_machine": machine}
        where |= {"python_version": version, "python_full_version": f"{version}.0"}
        taken = [*tags.cpython_tags(python, [interpreter], platforms), *tags.compatible_tags(python, None, platforms)]
        if (not pin.marker or pin.marker.evaluate(where)) and built.isdisjoint(taken):
            yield f"{pin.name}{pin.specifier} has no wheel for Python {version} on {system}"


def main():
    lines = (Path(__file__).parent.parent / "requirements.txt").read_text().splitlines()
    pins = [Requirement(line) for line in lines if line and not line.startswith("#")]
    with ThreadPoolExecutor(4) as pool:
        faults = [fault for found in map(lacking, pins, pool.map(files_of, pins)) for fault in found]
    print("\n".join(faults) or f"All {len(pins)} pins have wheels for {', '.join(SYSTEMS)}.")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
