import pytest

from core.errors import Refusal
from ingest.articles.article_files import ArticleOptions, read_articles


@pytest.fixture
def saved(tmp_path):
    """Saves text or bytes under a name that says nothing of the format."""

    def save(content):
        path = tmp_path / "articles.dat"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def read(saved):
    return lambda content, **options: list(read_articles(saved(content), ArticleOptions(**options)))


@pytest.fixture
def refused(saved):
    """The message of the refusal, which has to come before the first row."""

    def message(content, **options):
        with pytest.raises(Refusal) as raised:
            next(read_articles(saved(content), ArticleOptions(**options)))
        return raised.value.message

    return message
