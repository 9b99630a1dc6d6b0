"""The resolver that finds any object by its id. An id begins with the kind of object."""

from strawberry import ID

from api.context import Info
from core.topics import TOPICS


async def node(info: Info, id: ID) -> object | None:
    loaders = info.context.loaders
    kind, _, key = id.partition("_")
    match kind:
        case "article":
            return await loaders.article.find(id)
        case "author":
            return await loaders.author.find(id)
        case "comment":
            return await loaders.comment.find(id, True)
        case "factcheck":
            return await loaders.fact_check.find(id)
        case "source":
            return await loaders.source.find(key)
        case "topic":
            return TOPICS.get(key)
        case "user":
            return await loaders.user.find(id)
        case "vote":
            return await loaders.vote.find(id)
    return None
