"""The articles that people decided. Machine verdicts never train a model."""

from core.training import Example
from graph.runtime.store import Runner

_BATCH = 500


async def decided(runner: Runner) -> list[Example]:
    examples: list[Example] = []
    after = ""
    while rows := await runner.run(
        """
        MATCH (a:Article)
        WHERE a.id > $after AND a.basis IN ['REVIEW', 'CROWD'] AND a.label IN ['REAL', 'FAKE']
        RETURN a.id AS id, a.title AS title, a.text AS text, a.label = 'FAKE' AS fake
        ORDER BY id LIMIT $batch
        """,
        after=after,
        batch=_BATCH,
    ):
        examples += [Example(row["title"], row["text"], row["fake"]) for row in rows]
        after = rows[-1]["id"]
    return examples


async def moderated(runner: Runner) -> list[tuple[str, bool]]:
    """The comments that a moderator approved or removed as spam, with whether each is spam."""
    rows = await runner.run(
        """
        MATCH (c:Comment) WHERE c.decision IN ['APPROVE', 'SPAM']
        RETURN c.text AS text, c.decision = 'SPAM' AS spam ORDER BY c.id
        """
    )
    return [(row["text"], row["spam"]) for row in rows]
