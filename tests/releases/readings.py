"""What the trained models in a home make of some texts."""

from ml.message.features import Features
from ml.message.versions import ModelVersions
from ml.spam import load_spam, retrained_path, spam_probability
from ml.text import Passage
from ml.topic import likeliest_topic, load_topics


def readings(home, texts):
    model_versions, passages = ModelVersions(home), [Passage.of(None, text) for text in texts]
    index = model_versions.index()
    message = {
        version.name: model_versions.load(version.name).models["en"] for version in index.versions
    }
    spam, topics = load_spam(retrained_path(home)), load_topics(home / "models" / "topic-en.npz")
    return {
        "live": index.live,
        "message": {
            name: [model.log_odds(Features.of(each, "en")) for each in passages]
            for name, model in message.items()
        },
        "spam": [spam_probability(spam, text) for text in texts],
        "topic": [list(likeliest_topic(topics, each)) for each in passages],
    }
