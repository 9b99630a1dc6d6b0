"""Sources' records kept in memory, by the product's own rules."""

from collections import defaultdict
from datetime import UTC, datetime, timedelta

from core.method import Method
from core.sources import Contribution, Publication, TopicTotals
from core.verdict_inputs import ArticleState, VerdictInputs
from trust.topic_totals import added, contribution, removed
from trust.verdict import decide

START = datetime(2020, 1, 1, tzinfo=UTC)


class Publishers:
    def __init__(self, method: Method) -> None:
        self.records: dict[str, dict[str, TopicTotals]] = defaultdict(dict)
        self._method = method
        self._counted: dict[int, Contribution] = {}

    def publish(
        self,
        domain: str,
        number: int,
        inputs: VerdictInputs,
        topic: str | None = None,
        readers: int = 1,
    ) -> None:
        """Articles are numbered in time order. A number given again replaces what it counted."""
        at, record = START + timedelta(hours=number), self.records[domain]
        publication = Publication(domain, at, None)
        state = ArticleState(
            str(number), inputs, "en", topic, readers, (publication,), None, domain
        )
        if old := self._counted.pop(number, None):
            record[old.topic] = removed(record[old.topic], old)
        if new := contribution(state, publication, decide(inputs, self._method, at)):
            record[new.topic] = added(record.get(new.topic, TopicTotals()), new)
            self._counted[number] = new
