"""Whether a domain is dressed up as a trusted one."""

from trust.lookalikes.rules import Lookalikes, is_cleared

__all__ = ["Lookalikes", "is_cleared"]
