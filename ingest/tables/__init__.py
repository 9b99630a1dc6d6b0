"""Rows from CSV, TSV, workbooks, JSON and JSON Lines, under the names that the caller gives."""

from ingest.tables.columns import Field
from ingest.tables.reader import open_table
from ingest.tables.table import Row, Table, TableOptions

__all__ = ["Field", "Row", "Table", "TableOptions", "open_table"]
