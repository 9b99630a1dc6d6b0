"""`newsweave check`: judge one article from a file, a link or standard input."""

import json
import os
import sys
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cli.support.console import say
from cli.support.file_options import Encoding
from core.errors import ErrorCode, Refusal, invalid

if TYPE_CHECKING:
    from core.evidence import StoredFactCheck
    from workflows.articles.check import Answer
    from workflows.evidence.checked_claims import Checked
    from workflows.runtime.services import Services

_STANCES = {
    "CONTRADICTS": " It seems to deny the claim.",
    "NEUTRAL": " It may not assert the claim.",
}


def check(
    file: Annotated[
        str, typer.Argument(metavar="FILE|URL|-", help="A text file, a picture, a link, or -.")
    ],
    title: Annotated[str | None, typer.Option(help="The article's headline.")] = None,
    encoding: Encoding = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print JSON with the API's field names.")
    ] = False,
    store: Annotated[bool, typer.Option(help="Whether to store it, which makes it public.")] = True,
) -> None:
    """Store an article, and print its verdict and reasons."""
    from cli.support.running import with_services
    from core.users import OPERATOR
    from ingest.pictures import is_picture
    from ingest.text.decoding import decode_text
    from ingest.urls import lone_link
    from ml.screenshots import require_extra
    from workflows.articles import check as checking
    from workflows.articles.drafts import Draft
    from workflows.articles.submit import submit
    from workflows.evidence.checked_claims import with_its_checks

    if lone_link(file) and not os.path.lexists(file):
        if title or encoding:
            raise invalid("A page has its own title and encoding. Leave those options out.")
        draft = Draft(url=file)
    elif is_picture(data := _read(file)):
        require_extra()
        draft = Draft(title=title, image=data)
    elif (text := decode_text(data, encoding)).strip():
        draft = Draft(title=title, text=text)
    else:
        raise invalid("There is no text to check. Give a file that holds the article.")

    async def run(services: "Services", _: object) -> tuple["Answer", "Checked | None"]:
        # Whoever runs this has installed the extra, and needs no setting beside it.
        services = replace(services, settings=services.settings.model_copy(update={"images": True}))
        if store:
            answer = await checking.answer_of(services, await submit(services, OPERATOR, draft))
        else:
            answer = await checking.check(services, OPERATOR, draft)
        return answer, await with_its_checks(services, answer.checked_claim)

    answer, checked = with_services(run)
    if as_json:
        say(json.dumps(_as_data(answer, checked), indent=2))
    else:
        read = [f"\nThe picture was read as:\n{answer.text}"] if draft.image else []
        say("\n".join([*(_lead(checked) if checked else ()), _as_text(answer), *read]))


def _read(file: str) -> bytes:
    from core.text import MAX_PICTURE, MAX_TEXT
    from ingest.pictures import is_picture

    try:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
            data = stream.read(MAX_PICTURE + 1)
    except OSError as error:
        raise invalid(f"Cannot read {file}: {error.strerror}. Give a text file, or -.") from None
    if len(data) > 4 * MAX_TEXT + 4 and not is_picture(data):
        raise Refusal(
            ErrorCode.TOO_LARGE,
            f"The text is over the limit of {MAX_TEXT:,} characters. Shorten it, or use "
            "`newsweave import articles` if it is a table of articles.",
        )
    return data


def _lead(checked: "Checked") -> list[str]:
    """The fact-check comes before the verdict. Each value is kept to one line."""
    lines = _check_lines("Checked", checked.check)
    if sentence := checked.match.sentence:
        lines.append(f"  Your text: “{sentence}”{_STANCES.get(checked.match.stance or '', '')}")
    for other in checked.disagreeing:
        lines += _check_lines("Checkers disagree. Also checked", other)
    return [" ".join(line.splitlines()) for line in lines] + [""]


def _check_lines(opening: str, check: "StoredFactCheck") -> list[str]:
    day = f" on {check.published_at:%Y-%m-%d}" if check.published_at else ""
    by = f" by {check.claimant}" if check.claimant else ""
    when = f" on {check.claimed_at:%Y-%m-%d}" if check.claimed_at else ""
    return [
        f"{opening} by {check.publisher or 'a fact-checker'}{day}: {check.rating or 'not rated'}",
        f"  Claim: “{check.claim}”",
        *([f"  Claimed{by}{when}"] if by or when else []),
        *([f"  {check.url}"] if check.url else []),
    ]


def _as_text(answer: "Answer") -> str:
    verdict = answer.verdict
    likely = "likely " if verdict.basis == "MODEL" and verdict.label in ("REAL", "FAKE") else ""
    score = "" if verdict.score is None else f", score {verdict.score:.2f}"
    lines = [f"{likely}{verdict.label} (basis {verdict.basis}{score})"]
    lines += [f"  - {reason}" for reason in verdict.reasons]
    return "\n".join(
        [*lines, f"id: {answer.article.id}" if answer.article else "It was not stored."]
    )


def _as_data(answer: "Answer", checked: "Checked | None") -> dict[str, object]:
    from pydantic.alias_generators import to_camel

    article = answer.article
    verdict = asdict(answer.verdict) | {"decided_at": answer.verdict.decided_at.isoformat()}
    return {
        **{name: article and getattr(article, name) for name in ("id", "url", "language", "topic")},
        "title": answer.title,
        "text": answer.text,
        "verdict": {to_camel(name): value for name, value in verdict.items()},
        "checkedClaim": checked
        and {
            "factCheck": _check_data(checked.check),
            "kind": checked.match.kind,
            "confidence": checked.match.confidence,
            "stance": checked.match.stance,
            "sentence": checked.match.sentence,
            "disagreeing": list(map(_check_data, checked.disagreeing)),
        },
    }


def _check_data(check: "StoredFactCheck") -> dict[str, object]:
    names = ("id", "claim", "title", "rating", "label", "publisher", "url")
    published_at = check.published_at and check.published_at.isoformat()
    return {name: getattr(check, name) for name in names} | {"publishedAt": published_at}
