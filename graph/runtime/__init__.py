"""The driver, migrations, the job queue, and helpers that all statements use."""
