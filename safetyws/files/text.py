"""Text files as editors save them: with or without a byte-order mark, in UTF-8, UTF-16 or Windows-1252."""

import codecs
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from safetyws.errors import InputError

MAX_BYTES = 128 * 2**20
WESTERN = "cp1252"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Western text has only single accents. Four non-ASCII bytes in a row point to another script's code page.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}")


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str = "utf-8"
    mark: bytes = b""

    def encode_alike(self, text: str) -> bytes:
        """New text in the file's own encoding, or in UTF-8 where that cannot hold it or would be misread."""
        with suppress(UnicodeEncodeError, InputError):
            data = self.mark + text.encode(self.encoding)
            if self.encoding != WESTERN or decode(data, "").text == text:
                return data
        return text.encode("utf-8")


def decode(data: bytes, name: str) -> Decoded:
    mark, encoding = next((pair for pair in _MARKS if data.startswith(pair[0])), (b"", "utf-8"))
    if not mark and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    body = data[len(mark) :]
    try:
        return Decoded(body.decode(encoding), encoding, mark)
    except UnicodeDecodeError as error:
        partly_utf8 = not body.decode("utf-8", errors="ignore").isascii()
        if encoding == "utf-8" and not (mark or partly_utf8 or _NOT_WESTERN.search(body)):
            text = body.decode(WESTERN, errors="replace")
            if "\ufffd" not in text:
                return Decoded(text, WESTERN)
        line = body[: error.start].count(b"\n") + 1
        raise InputError.at(name, line, "encoding", "The file's encoding cannot be told. Save it as UTF-8.") from error


def check_size(size: int, name: str, most_bytes: int = MAX_BYTES) -> None:
    if size > most_bytes:
        raise InputError.at(name, 1, "too-large", f"The file is larger than {most_bytes // 2**20} MB. Split it.")


def file_size(path: Path, name: str) -> int:
    """The size of a regular file. Raises InputError for anything else."""
    if not path.is_file():
        raise InputError.at(name, None, "missing-file", "This is not a file." if path.exists() else "No such file.")
    return path.stat().st_size


def read_bytes(path: Path, name: str, most_bytes: int = MAX_BYTES) -> bytes:
    check_size(file_size(path, name), name, most_bytes)
    return path.read_bytes()


def read_text(path: Path, name: str, most_bytes: int = MAX_BYTES) -> str:
    return decode(read_bytes(path, name, most_bytes), name).text
