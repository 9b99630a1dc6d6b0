import subprocess
import sys
import tomllib
from importlib.metadata import PathDistribution
from pathlib import Path
from zipfile import ZipFile

import pytest

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parent.parent
PACKAGES = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["mypy"]["packages"]


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "--target=wheel", f"--directory={folder}"]
    subprocess.run(build, cwd=ROOT, check=True)
    with ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "unpacked")
    return folder / "unpacked"


def package_files(root):
    return {
        path.relative_to(root).as_posix()
        for package in PACKAGES
        for path in (root / package).rglob("[!.]*")
        if path.is_file() and "__pycache__" not in path.parts
    }


def test_the_wheel_holds_every_file_of_every_package(unpacked):
    shipped = package_files(unpacked)
    assert shipped == package_files(ROOT)
    data = {name.split("/")[0] for name in shipped if not name.endswith(".py")}
    assert {"graph", "migrations", "ml"} <= data


def test_the_wheel_gives_the_newsweave_command(unpacked):
    [command] = PathDistribution(next(unpacked.glob("*.dist-info"))).entry_points
    assert (command.group, command.name) == ("console_scripts", "newsweave")
    program = f"import {command.module} as m; print(m.__file__); m.{command.attr}()"
    output = subprocess.check_output(
        [sys.executable, "-c", program, "--help"], cwd=unpacked, text=True
    )
    assert output.startswith(str(unpacked.resolve()))
    assert "serve" in output
