from hashlib import sha256

import pytest

from core.errors import Refusal
from core.progress import silent
from ml.hub import Pretrained


def test_a_models_file_that_has_changed_is_noticed(base_settings, tmp_path):
    settings = base_settings.model_copy(update={"cache": tmp_path})
    model = Pretrained("test", "a/b", "0", {"weights": sha256(b"first").hexdigest()[:32]})
    (folder := tmp_path / "models" / "a" / "b").mkdir(parents=True)
    (folder / "weights").write_bytes(b"first")
    assert model.downloaded(settings, silent) == folder

    (folder / "weights").write_bytes(b"second")

    with pytest.raises(Refusal, match="not the test model that this release was made for"):
        model.downloaded(settings, silent)
