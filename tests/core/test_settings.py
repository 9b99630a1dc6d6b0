import re
import stat
from pathlib import Path

import pytest

from core.errors import Refusal
from core.secrets import stored_secret
from core.settings import Settings, load_settings


def test_settings_come_from_a_dotenv_file_and_the_environment_wins(tmp_path, monkeypatch):
    lines = [
        "NEWSWEAVE_RATE_LIMITS=off",
        "NEWSWEAVE_TOKEN_HOURS=1",
        "NEWSWEAVE_METHOD__FAKE_RATE=0.1",
    ]
    (tmp_path / ".env").write_bytes("\r\n".join(lines).encode("utf-8-sig"))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("NEWSWEAVE_TOKEN_HOURS", "2")

    settings = load_settings()

    assert (settings.rate_limits, settings.token_hours, settings.method.fake_rate) == (
        False,
        2,
        0.1,
    )


def test_a_bad_setting_is_named_and_its_value_is_not_shown(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("NEWSWEAVE_SECRET_KEY", "hunter2")

    with pytest.raises(Refusal, match="NEWSWEAVE_SECRET_KEY") as refused:
        load_settings()

    assert "hunter2" not in refused.value.message


def test_each_home_gets_its_own_lasting_private_secret(tmp_path):
    secret = stored_secret(tmp_path / "one", "key")

    assert (
        secret == stored_secret(tmp_path / "one", "key") != stored_secret(tmp_path / "two", "key")
    )
    assert stat.S_IMODE((tmp_path / "one/secrets/key").stat().st_mode) == 0o600


def test_the_manual_lists_every_setting():
    manual = (Path(__file__).parents[2] / "docs/settings.md").read_text()

    listed = set(re.findall(r"^\| `NEWSWEAVE_([A-Z0-9_]+?)(?:__\*)?`", manual, re.MULTILINE))

    assert listed == {name.upper() for name in Settings.model_fields}
