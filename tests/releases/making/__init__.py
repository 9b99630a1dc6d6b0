"""Making a release's folder. `scripts/add-release` runs it."""
