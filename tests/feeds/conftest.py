import pytest

from tests.outside import web_server
from tests.outside.data_commons import stored_file
from workflows.feeds import subscribing
from workflows.operations.worker import poll_now


class Publisher:
    """Serves one list, to which the site subscribes."""

    def __init__(self, site, server):
        self.site, self.server, self.url = site, server, f"{server.url}/list"
        self.admin = site.token("admin")

    def subscribe(self, kind, body, **more):
        self.server.routes["/list"] = stored_file(body)
        self.site.act("addFeed", self.admin, url=self.url, kind=kind, **more)
        return self.publish(body)

    def publish(self, body):
        """Returns the feed after a poll."""
        self.server.routes["/list"] = stored_file(body) if isinstance(body, bytes) else body
        services = self.site.services
        feeds = self.site.run(subscribing.feeds.listed(services.store))
        [feed] = self.site.run(poll_now(services, feeds, lambda *_: None))
        return feed


@pytest.fixture
def site(open_site):
    return open_site(fetch_allowed_hosts="127.0.0.1")


@pytest.fixture
def publisher(site):
    with web_server({}) as server:
        yield Publisher(site, server)
