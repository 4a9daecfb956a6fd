"""One reader for every CSV file and workbook that people bring.

`opening` turns bytes into sheets of cells. `search` finds a table of records in them, and `numeric` a log.
"""

from safetyws.tables.options import ReadOptions

__all__ = ["ReadOptions"]
