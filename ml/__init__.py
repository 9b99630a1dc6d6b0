"""The machine-learning models that read text, with their training and evaluation."""

import os

# ONNX Runtime reports to its maker over the network unless this is set before it is imported.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
