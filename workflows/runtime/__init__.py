"""What the workflows of one process share: services, models, threads, limits and timers."""
