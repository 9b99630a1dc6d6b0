"""Writes tests/releases/VERSION, for the version that is installed."""

import json
import re
import shutil
import sys
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from api.executable_schema import schema
from core.backups import Node, Relationship
from core.checkpoints import Anchor
from core.settings import Settings
from graph.local.server import connected
from ingest.integrations.ledger_files import checkpoint_text, read_checkpoint
from tests.conftest import KEPT_HOME  # Importing it also clears the developer's own settings.
from tests.harness import Site, empty, free_port
from tests.releases import restoring
from tests.releases.documented_graph import documented, held
from tests.releases.interface import interface, required
from tests.releases.making import models, recording, store
from tests.releases.readings import readings
from workflows.integrations import ledger_anchors
from workflows.operations.backup_file import BackupReader
from workflows.runtime.models import load_models

ROOT = Path(__file__).parents[3]
NOTE = """# Newsweave {}

What this release stored and answered, written by `scripts/add-release`. Never change it: see
[Releases](../../../docs/architecture.md).

Every person, site, story, password, key and Ethereum transaction in this folder is invented.
"""
_NEVER_BACKED_UP = {"Lock", "Restored", "UnfinishedRestore"}


def main():
    folder = ROOT / "tests" / "releases" / version("newsweave")
    if folder.exists():
        sys.exit(f"{folder} exists. Raise the version, or delete it if it was never released.")
    if unused := recording.unused_operations():
        sys.exit(f"No step uses {', '.join(unused)}. Add some to making/steps.toml.")
    with TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        (draft := scratch / "draft").mkdir()
        ports = {} if KEPT_HOME else {f"local_{n}_port": free_port() for n in ("bolt", "http")}
        settings = Settings(_env_file=None, home=KEPT_HOME or scratch, **ports).for_demo()
        with connected(settings) as connection:
            _make(draft, scratch, connection)
        shutil.copytree(draft, folder, copy_function=shutil.copyfile)
    print(f"Wrote {folder}.")


def _make(draft, scratch, connection):
    settings = Settings(
        _env_file=None, home=scratch / "old", rate_limits=False, refit_seconds=0.3, links_fetched=0
    )
    loaded, quiet = load_models(settings), settings.model_copy(update={"worker": False})
    empty(connection)
    with Site(quiet, connection, loaded) as site:
        passphrase = restoring.PASSPHRASE.encode()
        site.command("export", draft / restoring.ENCRYPTED, "--passphrase-stdin", stdin=passphrase)
    known, webhook = store.fill(settings, connection, loaded)
    models.train(settings.home, scratch / "corpora")
    with Site(quiet, connection, loaded) as site:
        _export(site, draft)
        rows = [json.loads(row) for row in held(site, documented())]
    if missing := _missing_from(draft / restoring.BACKUP):
        sys.exit(f"The backup has no {', '.join(missing)}. Add some in making/store.py.")
    fresh = load_models(Settings(_env_file=None, home=scratch / "empty"))
    with restoring.restored(draft, scratch / "new", connection, fresh) as (site, outside):
        steps = recording.record(site, known | restoring.addresses(outside))
    records = {
        "interface": {"names": interface(), "required": required()},
        "graph": {"documented": documented(), "rows": rows},
        "models": {"texts": models.TEXTS, "readings": readings(settings.home, models.TEXTS)},
        "program": {"known": known, "steps": steps},
        "webhook": webhook,
    }
    for name, record in records.items():
        (draft / f"{name}.json").write_text(_json(record, 3 if name == "interface" else 2) + "\n")
    (draft / "schema.graphql").write_text(schema.as_str() + "\n")
    (draft / "README.md").write_text(NOTE.format(version("newsweave")))


def _export(site, draft):
    site.command("ledger", "checkpoint", draft / restoring.CHECKPOINT)
    site.command("ledger", "export", draft / restoring.LEDGER)
    anchored = replace(
        read_checkpoint(draft / restoring.CHECKPOINT), anchor=Anchor(1337, "0x" + "0" * 64)
    )
    (folder := ledger_anchors.folder(site.settings.home)).mkdir()
    (folder / "invented.json").write_text(checkpoint_text(anchored))
    site.command("export", draft / restoring.BACKUP)


def _missing_from(backup):
    """The labels and relationship types that graph/ or the manual names, and the backup lacks."""
    code = "".join(path.read_text() for path in (ROOT / "graph").rglob("*.py"))
    named = {*re.findall(r"(?:\(|SET |-\[)\w*:([A-Z]\w+)", code), *documented()}
    with backup.open("rb") as source:
        for entry in (entry for batch in BackupReader(source).batches() for entry in batch):
            if isinstance(entry, Node | Relationship):
                named -= set(entry.labels) if isinstance(entry, Node) else {entry.type}
    return sorted(named - _NEVER_BACKED_UP)


def _json(value, levels, indent=""):
    """Only the outer levels are laid out, so that a row or a step is one line."""
    if not (levels and value and isinstance(value, dict | list)):
        return json.dumps(value)
    is_dict, inner = isinstance(value, dict), indent + " "
    pairs = value.items() if is_dict else ((None, each) for each in value)
    lines = ",\n".join(
        inner + (f"{json.dumps(key)}: " if is_dict else "") + _json(each, levels - 1, inner)
        for key, each in pairs
    )
    opening, closing = "{}" if is_dict else "[]"
    return f"{opening}\n{lines}\n{indent}{closing}"


main()
