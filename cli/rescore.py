"""`newsweave rescore`: judge every stored article again."""

from cli.support.console import say


def rescore() -> None:
    """Judge every stored article again with the live model and settings."""
    from cli.support.running import with_services
    from workflows.operations import rescore

    report = with_services(rescore.rescore)
    say(f"Judged {report.articles:,} articles again; {report.changed:,} verdicts changed.")
