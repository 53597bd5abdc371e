"""Writing a file whole or not at all."""

import os
import stat
from pathlib import Path

from refdec.errors import RefdecError

_LONGEST_STEM = 40  # The draft of a name that just fits its file system must fit too.


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Write beside the target and then rename, so that a failure leaves the old file or none."""
    data = content.encode() if isinstance(content, str) else content
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # A device or a pipe must not be replaced.
            Path(path).write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".{target.name[:_LONGEST_STEM]}.{os.getpid()}.tmp")
        try:
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise RefdecError(f"cannot write {path}: {error.strerror}") from None
