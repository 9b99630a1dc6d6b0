"""The resolver that explains the score of an article's wording."""

from strawberry import Parent

from api.context import Info
from core.articles import Article
from core.explanations import Explanation
from workflows.articles.explanations import explain


async def of_article(article: Parent[Article], info: Info) -> Explanation | None:
    text = await info.context.loaders.text.get(article.id)
    return await explain(info.context.services, article.title, text)
