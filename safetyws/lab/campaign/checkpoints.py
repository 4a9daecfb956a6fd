"""Finished batches, saved in a folder beside the runs table, so that a stopped campaign can be resumed."""

import hashlib
import json
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from safetyws.files.atomic import write_atomically
from safetyws.lab.campaign.batches import Batch, Results

_OURS = re.compile(r"[0-9a-f]{12}-[a-z]+-\d+-\d+\.json|\.[0-9a-f]{12}\.tmp")


@dataclass(frozen=True)
class Checkpoints:
    folder: Path

    @classmethod
    def beside(cls, table: Path) -> "Checkpoints":
        return cls(table.with_name(f"{table.name}.partial"))

    def read(self, batch: Batch) -> Results:
        """What is known of the batch. A damaged file counts as work still to do."""
        try:
            results = json.loads(self._file(batch).read_bytes())
        except (FileNotFoundError, ValueError):
            return {}
        if not isinstance(results, dict):
            return {}
        return {key: one for key, one in results.items() if isinstance(one, list) and len(one) == len(batch.indices)}

    def add(self, batch: Batch, results: Results) -> None:
        write_atomically(self._file(batch), json.dumps(self.read(batch) | results).encode())

    def clear(self) -> None:
        for path in self.folder.glob("*"):
            if _OURS.fullmatch(path.name):
                path.unlink()
        with suppress(OSError):  # it is not there, or somebody keeps other files in it
            self.folder.rmdir()

    def _file(self, batch: Batch) -> Path:
        runs = f"{batch.indices.start + 1}-{batch.indices.stop}"
        # Results also depend on NumPy, whose random numbers may change, and they hold the loads' names.
        origin = [batch.dataset.fingerprint, np.__version__, *(load.name for load in batch.dataset.loads)]
        digest = hashlib.sha256(json.dumps(origin).encode()).hexdigest()[:12]
        return self.folder / f"{digest}-{batch.phase.name.lower()}-{runs}.json"
