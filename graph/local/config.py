"""The files that the server reads when it starts."""

import hashlib
import secrets
from pathlib import Path

from core.settings import Settings
from graph.local.ports import LOOPBACK, Ports

USER = "neo4j"
# A new store often doubles in size, and each replanning of a query stalls a caller.
REPLAN_INTERVAL = "2m"
_HASH_ROUNDS = 1024

_NOTHING_LEAVES_THE_MACHINE = {
    "server.default_listen_address": LOOPBACK,
    "server.default_advertised_address": LOOPBACK,
    "dbms.usage_report.enabled": "false",
    "client.allow_telemetry": "false",
    "server.bolt.telemetry.enabled": "false",
    "dbms.fleet_manager.enabled": "false",
    "server.fleet_discovery.enabled": "false",
}


def write_config(folder: Path, settings: Settings, ports: Ports) -> None:
    options = _NOTHING_LEAVES_THE_MACHINE | {
        "server.bolt.enabled": "true",
        "server.bolt.listen_address": f"{LOOPBACK}:{ports.bolt}",
        # Neo4j Browser offers this address in its sign-in form.
        "server.bolt.advertised_address": f"{LOOPBACK}:{ports.bolt}",
        # Keep-alives make the driver time every read, which costs a task on Python 3.11.
        "server.bolt.connection_keep_alive_for_requests": "OFF",
        "server.http.enabled": "true",
        "server.http.listen_address": f"{LOOPBACK}:{ports.http}",
        "server.http.advertised_address": f"{LOOPBACK}:{ports.http}",
        "dbms.security.auth_enabled": "true",
        # Without a folder of its own, LOAD CSV would read any file of the user's.
        "server.directories.import": "import",
        "server.memory.pagecache.size": settings.local_page_cache,
        "db.query.default_language": "CYPHER_25",
        "dbms.cypher.min_replan_interval": REPLAN_INTERVAL,
        # The defaults set aside half a gigabyte for an empty store, and keep 2 GB of old logs.
        "db.tx_log.preallocate": "false",
        "db.tx_log.rotation.retention_policy": "256M size",
        # By default a stop idles for ten seconds, after the databases have already closed.
        "internal.dbms.bolt.netty_server_shutdown_quiet_period_duration": "50ms",
    }
    lines = ["# Written anew at every start.", *(f"{k}={v}" for k, v in options.items()), ""]
    (folder / "conf").mkdir(exist_ok=True)
    (folder / "conf" / "neo4j.conf").write_text("\n".join(lines))


def write_initial_password(folder: Path, password: str) -> None:
    """What `neo4j-admin dbms set-initial-password` writes. Only a new store reads it.

    That tool would cost a second JVM and show the password in the list of processes.
    """
    salt = secrets.token_bytes(32)
    digest = salt + password.encode()
    for _ in range(_HASH_ROUNDS):
        digest = hashlib.sha256(digest).digest()
    path = folder / "data" / "dbms" / "auth.ini"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"{USER}:SHA-256,{digest.hex()},{salt.hex()},{_HASH_ROUNDS}:\n")
