"""The real site on the newest Python and in the oldest Firefox that the README names. Both come from conda-forge."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.running import ROOT

PACKAGES = ("python=3.14", "firefox=115")
TESTS = ("tests/browser/test_own_computer.py", "tests/browser/test_in_firefox.py", "tests/commands/test_serving.py")


def fresh_copy(folder):
    """Copies the checkout as it stands, without its environment."""
    listed = subprocess.check_output(["git", "ls-files", "-z", "-co", "--exclude-standard"], cwd=ROOT, text=True)
    for name in listed.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    return folder


if __name__ == "__main__":
    if not shutil.which("micromamba"):
        sys.exit("This check needs micromamba: https://mamba.readthedocs.io/")
    with tempfile.TemporaryDirectory() as temporary:
        programs = Path(temporary) / "programs"
        subprocess.run(["micromamba", "create", "-y", "-q", "-p", programs, "-c", "conda-forge", *PACKAGES], check=True)
        tests = [programs / "bin/python", fresh_copy(Path(temporary) / "torsion") / "run.py", "test", *TESTS]
        sys.exit(subprocess.call(tests, env=os.environ | {"FIREFOX": str(programs / "bin/firefox")}))
