"""What the store's vector indexes take."""

import re

from migrations import all_migrations


def vector_sizes():
    statements = " ".join(" ".join(each.statements) for each in all_migrations())
    return set(map(int, re.findall(r"`vector.dimensions`: (\d+)", statements)))
