"""Finding the stored articles that new ones resemble."""

from collections.abc import Sequence
from heapq import nlargest

import numpy as np

from core.articles import Neighbour
from core.evidence import MatchKind
from core.submissions import Analysed
from core.text import words
from graph import articles, similar
from workflows.services import Services

_MOST = 10
_LEAST_COSINE = 0.5
_COPY_COSINE = 0.9


async def find_neighbours(
    services: Services, arriving: Sequence[Analysed]
) -> dict[str, list[Neighbour]]:
    cosines = await similar.nearest(services.store, {a.id: a.embedding for a in arriving}, _MOST)
    # Articles that arrive together are not in the index yet, so they are compared here.
    vectors = np.array([article.embedding for article in arriving])
    among = vectors @ vectors.T
    for later, earlier in zip(*np.nonzero(np.tril(among, -1) >= _LEAST_COSINE), strict=True):
        cosines[arriving[later].id][arriving[earlier].id] = float(among[later, earlier])

    close = {id_ for found in cosines.values() for id_ in found if found[id_] >= _COPY_COSINE}
    texts = await articles.texts(services.store, close) if close else {}
    texts |= {article.id: article.submission.text for article in arriving}
    return {
        id_: [
            Neighbour(other, round(min(cosine, 1.0), 4), _kind(texts[id_], texts.get(other)))
            for other, cosine in nlargest(_MOST, found.items(), key=lambda pair: pair[1])
            if cosine >= _LEAST_COSINE
        ]
        for id_, found in cosines.items()
    }


def _kind(text: str, other: str | None) -> MatchKind:
    same_words = other is not None and words(text) and words(text) == words(other)
    return MatchKind.COPY if same_words else MatchKind.RELATED
