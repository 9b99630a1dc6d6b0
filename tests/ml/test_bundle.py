import shutil
from dataclasses import replace

import pytest

from core.errors import Refusal
from ml.message.bundle import SHIPPED, load_bundle
from ml.message.versions import SHIPPED_NAME, LiveModels, ModelVersions


@pytest.fixture(scope="module")
def small():
    return replace(load_bundle(SHIPPED).models["en"], scorers=(), seen=frozenset())


def test_the_shipped_models_are_small_arrays_and_json():
    assert {file.suffix for file in SHIPPED.iterdir()} == {".npz", ".json", ".gz", ".onnx"}
    assert (SHIPPED / "claims-en.onnx").stat().st_size < 30_000_000
    assert sum(file.stat().st_size for file in SHIPPED.glob("message-*")) < 6_000_000


@pytest.mark.parametrize("name", ["manifest.json", "message-en.npz", "message-id.npz"])
@pytest.mark.parametrize(
    "harm", [lambda path: path.unlink(), lambda path: path.write_bytes(path.read_bytes()[:20])]
)
def test_a_missing_or_damaged_file_is_refused_with_the_mend(tmp_path, name, harm):
    folder = shutil.copytree(SHIPPED, tmp_path / "models")
    harm(folder / name)
    with pytest.raises(Refusal, match="newsweave models rollback"):
        load_bundle(folder)


@pytest.mark.parametrize("damaged", ["versions.json", "{version}/message-en.npz"])
def test_a_running_process_keeps_its_models_when_the_new_ones_are_damaged(tmp_path, small, damaged):
    model_versions = ModelVersions(tmp_path)
    first = model_versions.install({"en": small}, SHIPPED_NAME, "first")
    live = LiveModels(model_versions)
    second = model_versions.install({"en": replace(small, offset=1)}, first, "second")
    (tmp_path / "models" / damaged.format(version=second)).write_text("damaged")
    assert live.current().version == first
    with pytest.raises(Refusal, match="damaged"):
        LiveModels(model_versions)


def test_rollback_steps_back_to_what_a_version_replaced_and_never_to_a_damaged_one(tmp_path, small):
    model_versions = ModelVersions(tmp_path)
    first = model_versions.install({"en": small}, SHIPPED_NAME, "first")
    second = model_versions.install({"en": replace(small, offset=1)}, first, "second")
    (tmp_path / "models" / second / "manifest.json").unlink()
    assert model_versions.roll_back(None).version == first
    with pytest.raises(Refusal, match="missing or damaged"):
        model_versions.roll_back(second)
    assert model_versions.index().live == first


def test_a_model_is_not_installed_over_one_that_it_was_not_measured_against(tmp_path, small):
    model_versions = ModelVersions(tmp_path)
    model_versions.install({"en": small}, SHIPPED_NAME, "first")
    with pytest.raises(Refusal, match="changed during training"):
        model_versions.install({"en": replace(small, offset=1)}, SHIPPED_NAME, "late")
