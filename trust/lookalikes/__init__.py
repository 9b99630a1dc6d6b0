"""Whether a domain is dressed up as a trusted one."""

from trust.lookalikes.rules import Lookalikes

__all__ = ["Lookalikes"]
