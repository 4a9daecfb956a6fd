"""One reader for every CSV file and workbook that people bring.

`formats` turns bytes into sheets, and `cells` reads their values. `records` finds a table of records in the sheets,
and `series` reads a log.
"""

from safetyws.tables.options import ReadOptions

__all__ = ["ReadOptions"]
