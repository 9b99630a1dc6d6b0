"""The commands in docs/tutorial.md work, and print what the page says that they print.

Each `sh` block on the page is a step. A `text` or `json` block after it is that step's output.
The first step starts the server, and the others run in one shell, as in a reader's second terminal.
"""

import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest

from tests.harness import empty, free_port

PAGE = Path(__file__).parents[1] / "docs" / "tutorial.md"
BLOCK = re.compile(r"^```(sh|text|json)\n(.*?)^```", re.MULTILINE | re.DOTALL)
FIGURE = re.compile(r"-?\d+\.\d+")
END_OF_STEP = "--- end of step ---"
PATIENCE = 300


@dataclass
class Step:
    commands: str
    output: str = ""


def steps_of(page):
    steps = []
    for language, block in BLOCK.findall(page):
        if language == "sh":
            steps.append(Step(block))
        else:
            steps[-1].output += block
    return steps


@contextmanager
def serving(step, port, folder, environment):
    """Runs the first step until it prints its output. The product is installed already."""
    assert "scripts/start" in step.commands
    command = step.commands.replace("scripts/start", f"exec newsweave serve --port {port}")
    log = folder / "server.log"
    with log.open("w") as output:
        server = subprocess.Popen(
            ["bash", "-c", command], cwd=folder, env=environment, stdout=output, stderr=output
        )
    try:
        deadline = time.monotonic() + PATIENCE
        while step.output not in log.read_text():
            assert server.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield
    finally:
        server.terminate()
        server.wait(PATIENCE)


def outputs_of(steps, folder, environment):
    script = "".join(f"{step.commands}echo '{END_OF_STEP}'\n" for step in steps)
    shell = subprocess.run(
        ["bash", "-e", "-o", "pipefail", "-c", script],
        cwd=folder,
        env=environment,
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
        check=False,
    )
    assert shell.returncode == 0, shell.stdout + shell.stderr
    return shell.stdout.split(END_OF_STEP)[:-1]


def words(output):
    """The page wraps long lines, so white space is not compared."""
    return "".join(FIGURE.sub("#", output).split())


def figures(output):
    return [float(figure) for figure in FIGURE.findall(output)]


@pytest.mark.slow
def test_the_tutorial_prints_what_it_shows(neo4j, base_settings, tmp_path):
    empty(neo4j)
    port = free_port()
    page = PAGE.read_text(encoding="utf-8")
    page = page.replace("~/newsweave-tutorial", str(base_settings.home.parent))
    start, *steps = steps_of(page.replace("127.0.0.1:8000", f"127.0.0.1:{port}"))
    environment = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        # Then the import does all the judging itself, and has finished it by the next step.
        "NEWSWEAVE_WORKER": "off",
        "no_proxy": "127.0.0.1",
        "TOKEN": "",
    }

    with serving(start, port, tmp_path, environment):
        outputs = outputs_of(steps, tmp_path, environment)

    for step, output in zip(steps, outputs, strict=True):
        assert words(output) == words(step.output), f"{step.commands}printed:\n{output}"
        # A model's last digits can differ from one machine to another.
        assert figures(output) == pytest.approx(figures(step.output), abs=0.011), step.commands
    assert "UNCERTAIN (basis MODEL" in "".join(outputs)
    assert "FAKE (basis FACT_CHECK" in outputs[-1]
