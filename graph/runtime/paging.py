"""The Cypher for keyset pages that run from the greatest key to the least."""

from core.paging import Window


def beyond(key: str, tie_break: str, window: Window) -> str:
    """The condition for rows after the window's cursor, in a form that an index can serve."""
    present = f"{tie_break} IS NOT NULL"
    if window.after is None:
        return f"{key} IS NOT NULL AND {present}"
    return f"{key} <= $value AND {present} AND ({key} < $value OR {tie_break} < $tie)"


def bounds(window: Window) -> dict[str, object]:
    after = window.after
    return {"limit": window.first + 1, "value": after and after.value, "tie": after and after.id}
