"""The resolver for `Query.site`, which describes this server."""

from api.context import Info
from core.settings import Settings


def site(info: Info) -> Settings:
    return info.context.services.settings
