"""Opening a release's backup as its owner would."""

import shutil
from contextlib import contextmanager

from core.settings import Settings
from tests.harness import Site, empty
from tests.outside import web_server
from tests.releases.program import METRICS_TOKEN, newsweave

BACKUP = "invented.backup"
ENCRYPTED, PASSPHRASE = "encrypted.backup", "an invented passphrase"
CHECKPOINT, LEDGER = "checkpoint.json", "ledger.jsonl"

_FEED = b'<rss version="2.0"><channel><title>The Invented Post</title></channel></rss>'


@contextmanager
def restored(release, home, connection, models):
    """A server on the backup, and a web server for it to call.

    No worker runs, so no address in the backup is requested and no step races with a job.
    """
    empty(connection)
    home.mkdir()
    for name in (CHECKPOINT, LEDGER):
        shutil.copy(release / name, home)
    environment = {
        "NEWSWEAVE_HOME": str(home),
        "NEWSWEAVE_NEO4J_URI": connection.uri,
        "NEWSWEAVE_NEO4J_PASSWORD": connection.password,
    }
    done = newsweave(["restore", str(release / BACKUP)], home, environment)
    assert done.exit_code == 0, done.output
    (starter := home / "starter.toml").touch()
    settings = Settings(
        _env_file=None,
        home=home,
        worker=False,
        links_fetched=0,
        starter_file=starter,
        rate_limits=False,
        fetch_allowed_hosts="127.0.0.1",
        metrics_token=METRICS_TOKEN,
    )
    with (
        Site(settings, connection, models) as site,
        web_server({"/hook": b"ok", "/feed": _FEED}) as outside,
    ):
        yield site, outside


def addresses(outside):
    """What a program knows besides the recorded values."""
    return {"hookUrl": f"{outside.url}/hook", "feedUrl": f"{outside.url}/feed"}
