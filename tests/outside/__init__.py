"""Stand-ins for outside services, on loopback, written from their documentation."""

from tests.outside.search import GOOGLE_KEY, google_claim, google_fact_checks, searxng
from tests.outside.server import Answer, web_server

__all__ = ["GOOGLE_KEY", "Answer", "google_claim", "google_fact_checks", "searxng", "web_server"]
