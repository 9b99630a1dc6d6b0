"""The record of what moderators did."""

from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True, slots=True)
class ModerationAction:
    kind: str
    subject: str
    reason: str
    user_id: str
    at: datetime
