"""Taking in a list of rated sources."""

from core.feeds import Feed
from core.progress import Progress
from core.ratings import Rating
from graph.sources import ratings
from ingest.sources.source_lists import read_ratings
from ingest.tables import TableOptions
from workflows.feeds.downloading import Download, name_of
from workflows.feeds.lists import Reading
from workflows.runtime.row_batches import ImportReport
from workflows.runtime.services import Services
from workflows.sources.ratings import import_ratings, remove_ratings


async def take_ratings(
    services: Services, feed: Feed, download: Download, progress: Progress
) -> Feed:
    reading, origin = Reading[Rating](feed, download), name_of(feed)
    before = {(e.domain, e.scope): e for e in await ratings.of_origin(services.store, origin)}
    listed: dict[tuple[str, str | None], Rating] = {}
    rows = read_ratings(download.path, TableOptions(), rating=feed.rating)
    async for batch in reading.batches(services, rows):
        for each in batch:
            listed.setdefault((each.domain, each.scope), each)
    differing = [each for key, each in listed.items() if before.get(key) != each]
    gone, counts = [before[key] for key in before.keys() - listed.keys()], reading.counts
    counts.listed, counts.added = len(listed), len(listed.keys() - before.keys())
    counts.changed = len(differing) - counts.added
    progress(f"Storing the ratings of {origin}")
    await import_ratings(services, differing, ImportReport(lambda _: None), origin)
    if doubted := reading.doubted(len(gone)):
        return doubted
    await remove_ratings(services, gone, origin)
    counts.withdrawn = len(gone)
    return reading.finished()


async def forget_ratings(services: Services, feed: Feed, withdraw: bool) -> None:
    if withdraw:
        origin = name_of(feed)
        await remove_ratings(services, await ratings.of_origin(services.store, origin), origin)
