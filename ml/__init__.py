"""Text in, numbers out: the models, their training and their evaluation."""

import os

# ONNX Runtime reports to its maker over the network unless this is set before it is imported.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
