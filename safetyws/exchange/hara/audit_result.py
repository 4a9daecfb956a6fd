"""An audited HARA sheet, with its remarks counted."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from safetyws.errors import Severity
from safetyws.exchange.hara.audit import Remark
from safetyws.exchange.hara.sheet import HaraSheet


@dataclass(frozen=True)
class AuditResult:
    sheet: HaraSheet
    remarks: Sequence[Remark]

    def counts(self, severity: Severity) -> Counter[str]:
        """The number of remarks of each rule."""
        return Counter(remark.rule for remark in self.remarks if remark.severity == severity)

    @property
    def wrong_asils(self) -> dict[int, str]:
        """`too low` or `too high`, by row."""
        wrong = (remark for remark in self.remarks if remark.rule.startswith("asil-"))
        return {remark.row: remark.rule.removeprefix("asil-").replace("-", " ") for remark in wrong}

    def as_json(self) -> dict[str, Any]:
        table = self.sheet.table
        return {
            "file": table.book.name,
            "sheet": table.sheet.name or None,
            "header_row": table.header_row,
            "columns": {name: column.letter for name, column in table.fields.items()},
            "rows": [
                {"row": row.row.number, "id": row.id}
                | {name[0]: number for name, number in row.classes.items()}
                | {"stated_asil": row.stated_asil, "asil": row.asil}
                for row in self.sheet.rows
            ],
            "skipped_rows": [row.number for row in self.sheet.skipped],
            "findings": [remark.as_json(table.book.name) for remark in self.remarks],
        }
