"""Settings, from `NEWSWEAVE_*` variables or a `.env` file. docs/settings.md lists them."""

from pathlib import Path
from typing import Annotated, Literal
from urllib.parse import urlsplit

import platformdirs
from pydantic import AfterValidator, BeforeValidator, Field, SecretStr, ValidationError
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from core.errors import invalid
from core.method import Method

_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")


def _split_commas(value: object) -> object:
    if isinstance(value, str):
        return tuple(part.strip() for part in value.split(",") if part.strip())
    return value


def _origins(given: tuple[str, ...]) -> tuple[str, ...]:
    """Each as a browser spells it. Without a scheme it is https, and http too on this machine."""
    found = []
    for each in (each.lower().rstrip("/") for each in given):
        parts = urlsplit(each if "://" in each else f"//{each}")
        if (
            parts.path
            or parts.query
            or "@" in each
            or not parts.hostname
            or ("*" in each and each != "*")
        ):
            raise ValueError(f"{each} is not an origin. Write each like https://news.example:8443")
        usual = ("http", "https") if parts.hostname in _THIS_MACHINE else ("https",)
        for scheme in (parts.scheme,) if parts.scheme else usual:
            host = parts.netloc.removesuffix({"http": ":80", "https": ":443"}.get(scheme, ""))
            found.append(each if each in ("*", "null") else f"{scheme}://{host}")
    return tuple(found)


CommaList = Annotated[tuple[str, ...], NoDecode, BeforeValidator(_split_commas)]
Folder = Annotated[Path, AfterValidator(lambda path: path.expanduser().absolute())]
Port = Annotated[int, Field(ge=1, le=65535)]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="NEWSWEAVE_",
        env_nested_delimiter="__",
        env_file=".env",
        env_file_encoding="utf-8-sig",
        env_ignore_empty=True,
        extra="ignore",
        frozen=True,
    )

    home: Folder = Field(default_factory=lambda: platformdirs.user_data_path("newsweave"))
    cache: Folder = Field(default_factory=lambda: platformdirs.user_cache_path("newsweave"))

    neo4j_uri: str | None = None
    neo4j_user: str = "neo4j"
    neo4j_password: SecretStr | None = None
    neo4j_database: str = "neo4j"
    neo4j_timeout_seconds: float = Field(default=8, gt=0)

    local_bolt_port: Port | None = None
    local_http_port: Port | None = None
    local_heap: str = Field(default="1g", pattern=r"^[1-9]\d*[mMgG]$")
    local_page_cache: str = Field(default="512m", pattern=r"^[1-9]\d*[mMgG]$")

    site_name: str = "Newsweave"
    demo: bool = False
    neo4j_browser_url: str | None = None
    public_url: str = "http://127.0.0.1:8000"
    secret_key: SecretStr | None = Field(default=None, min_length=32)
    token_hours: float = Field(default=24, gt=0)
    cors_origins: Annotated[CommaList, AfterValidator(_origins)] = ()
    trusted_proxies: CommaList = ()
    slow_subscriber_seconds: float = Field(default=10, gt=0)
    webhook_pause_hours: float = Field(default=72, gt=0)
    metrics_token: SecretStr | None = None
    log_level: Literal["info", "warning", "error"] = "warning"

    rate_limits: bool = True
    redis_url: SecretStr | None = None
    requests_per_minute: int = Field(default=1200, gt=0)
    submissions_per_minute: int = Field(default=120, gt=0)
    votes_per_minute: int = Field(default=60, gt=0)
    comments_per_minute: int = Field(default=20, gt=0)
    logins_per_minute: int = Field(default=10, gt=0)
    registrations_per_hour: int = Field(default=20, gt=0)

    worker: bool = True
    gather_seconds: float = Field(default=1, ge=0)
    refit_seconds: float = Field(default=5, gt=0)
    analysis_threads: int = Field(default=2, gt=0)
    analysis_queue: int = Field(default=64, gt=0)

    embedding_model: Literal["english", "multilingual"] = "english"
    transformers: bool = False
    images: bool = False
    searxng_url: str | None = None
    google_fact_check_key: SecretStr | None = None
    google_fact_check_url: str = "https://factchecktools.googleapis.com"
    fetch_allowed_hosts: CommaList = ()
    links_fetched: int = Field(default=3, ge=0, le=10)
    refetch_minutes: float = Field(default=10, ge=0)
    feed_minutes: float = Field(default=15, gt=0)
    feed_pause_seconds: float = Field(default=1, ge=0)
    starter_file: Folder | None = None

    ethereum_url: SecretStr | None = None
    ethereum_key: SecretStr | None = None

    method: Method = Method()

    def for_demo(self) -> "Settings":
        """Settings for a separate store, so that invented data never mixes with real data."""
        return self.model_copy(update={"home": self.home / "demo", "neo4j_uri": None, "demo": True})


def load_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        problems = (
            f"NEWSWEAVE_{'__'.join(map(str, problem['loc'])).upper()}: {problem['msg']}"
            for problem in error.errors()
        )
        raise invalid(
            f"{'; '.join(problems)}. Correct it in the environment or in .env."
        ) from error
    except UnicodeDecodeError as error:
        raise invalid("The .env file is not UTF-8. Save it again as UTF-8.") from error
