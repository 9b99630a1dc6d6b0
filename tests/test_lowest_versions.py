import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
UV = Path(sys.executable).with_name("uv")
# The tests' own tools need not be old. These are the ones that collecting the quick tests imports.
TOOLS = ["pytest", "hypothesis", "openpyxl", "playwright", "axe-playwright-python", "gql"]
# An old library may use what a new one has deprecated.
QUICK = ["-q", "--tb=short", "-m", "not slow and not neo4j", "-W", "ignore::DeprecationWarning"]


@pytest.mark.slow
@pytest.mark.skipif(not UV.exists(), reason="needs uv, which `scripts/install` puts in .venv")
def test_the_quick_tests_pass_with_the_lowest_versions_that_are_allowed(tmp_path):
    python = tmp_path / "bin" / "python"
    install = [UV, "pip", "install", "--quiet", "--python", python]
    subprocess.run([UV, "venv", "--quiet", "--python", sys.executable, tmp_path], check=True)
    subprocess.run([*install, "--resolution=lowest-direct", "--editable", ROOT], check=True)
    subprocess.run([*install, *TOOLS], check=True)
    own = {name: value for name, value in os.environ.items() if not name.startswith("PYTEST_")}

    done = subprocess.run(
        [python, "-m", "pytest", *QUICK],
        cwd=ROOT,
        env=own,
        capture_output=True,
        text=True,
    )

    assert done.returncode == 0, done.stdout[-5000:] + done.stderr
