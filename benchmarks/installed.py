"""Torsion installed from its wheel and from its git URL, each in an empty environment outside the checkout."""

import subprocess
import sys
import tempfile
from pathlib import Path

import pypdfium2

from tests.running import ROOT, Site, command, environment


def check(source, folder):
    subprocess.run([sys.executable, "-m", "venv", folder / "env"], check=True)
    pins = ("-c", ROOT / "requirements.txt")
    subprocess.run([folder / "env/bin/pip", "install", "-q", "--no-compile", *pins, source], check=True, cwd=folder)
    (package,) = folder.glob("env/lib/*/site-packages")
    program, before = (str(folder / "env/bin/torsion"),), files_in(package)
    outside = {"program": program, "cwd": folder, "XDG_DATA_HOME": str(folder / "home"), "PYTHONPATH": str(folder)}

    with Site("", workers=1, **outside) as site:
        assert "Код доступа" in site.get("/").decode()
        assert b"STIXGeneral" in site.get("/static/css/problem.css")
        assert site.get("/static/fonts/STIXGeneral.ttf").startswith(b"\0\1\0\0")
        assert b"drawDiagrams" in site.get("/static/js/diagram.js")
    printed = command("", "keys", "stepped-design", "--variant", "3407", "-o", "key.pdf", **outside)
    assert printed.returncode == 0, printed.stderr
    assert "48,2" in pypdfium2.PdfDocument(folder / "key.pdf")[1].get_textpage().get_text_range()
    assert (folder / "home/torsion/torsion.sqlite3").exists()
    assert files_in(package) == before
    print(f"{source}: serves the site, prints a key, and keeps its data in the user's folder")


def repository(folder):
    """The checkout as it stands, committed or not."""
    git = (
        "git",
        "--git-dir",
        folder,
        "--work-tree",
        ROOT,
        "-c",
        "user.name=Torsion",
        "-c",
        "user.email=torsion@example.org",
    )
    subprocess.run(["git", "init", "-q", "--bare", folder], check=True)
    for arguments in (("add", "-A"), ("commit", "-qm", "Check the installation")):
        subprocess.run([*git, *arguments], check=True, cwd=ROOT)
    return f"git+{folder.as_uri()}"


def files_in(folder):
    return {path for path in folder.rglob("*") if "__pycache__" not in path.parts}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        wheels = Path(temporary)
        subprocess.run(
            [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", wheels],
            check=True,
            cwd=ROOT,
            env=environment(wheels),
        )
        for name, source in {"wheel": next(wheels.glob("*.whl")), "git": repository(wheels / "torsion.git")}.items():
            (wheels / name).mkdir()
            check(source, wheels / name)
