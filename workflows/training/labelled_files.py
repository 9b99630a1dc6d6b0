"""Files of labelled articles, as examples."""

from collections.abc import Callable, Iterator
from pathlib import Path

from core.errors import invalid
from core.submissions import BadRow
from core.training import Example
from core.votes import Choice
from ingest.articles.article_files import ArticleOptions, read_articles


def read_examples(
    path: Path, options: ArticleOptions, on_bad_row: Callable[[BadRow], None]
) -> Iterator[Example]:
    labelled = False
    for row in read_articles(path, options):
        if isinstance(row, BadRow):
            on_bad_row(row)
        elif row.label in (Choice.REAL, Choice.FAKE):
            labelled = True
            yield Example(row.submission.title, row.submission.text, row.label is Choice.FAKE)
    if not labelled:
        raise invalid(
            f"{path.name} labels no article real or fake. Name its column with "
            "--column label=HEADER, or give the file as --fake FILE or --real FILE."
        )
