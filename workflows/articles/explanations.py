"""Explaining an article's wording. It is worked out on request, so nothing stored goes stale."""

from core.explanations import Explanation
from workflows.runtime.services import Services


async def explain(services: Services, title: str | None, text: str) -> Explanation | None:
    return await services.analysis.run(lambda: services.models.analyser.explain(title, text))
