"""The dashboard: plain ES modules and CSS, which `api.dashboard` serves as they are."""
