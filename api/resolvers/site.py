"""The server itself."""

from api.context import Info
from core.settings import Settings


def site(info: Info) -> Settings:
    return info.context.services.settings
