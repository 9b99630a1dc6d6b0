"""Detecting domains that imitate a trusted one."""

from trust.lookalikes.rules import Lookalikes, is_cleared

__all__ = ["Lookalikes", "is_cleared"]
