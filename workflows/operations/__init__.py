"""What an operator runs: the worker, backups, the doctor, rescoring and the demo."""
