"""Reading and writing files."""

import os
import secrets
from pathlib import Path

from .errors import InputError


def name_of(path: str | os.PathLike[str]) -> str:
    """For messages. A file's name need not be Unicode."""
    return os.fsencode(path).decode(errors="replace")


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"{name_of(path)}: error: cannot open it: {error.strerror}", name_of(path)) from error


def write_whole(path: str | os.PathLike[str], text: str) -> None:
    """The file is replaced whole or not at all."""
    target = Path(path).resolve()
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with open(draft, "x", encoding="utf-8") as file:
            file.write(text)
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
