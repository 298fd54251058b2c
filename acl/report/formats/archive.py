"""Office files that are the same, byte for byte, whenever they are made."""

import io
import re
import zipfile

_DATES = re.compile(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>")


def undated(archive: bytes) -> bytes:
    """The manifest holds each file's hash, so a date in one would change the manifest on every run."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            target.writestr(
                entry, _DATES.sub(b"", content) if name == "docProps/core.xml" else content, zipfile.ZIP_DEFLATED
            )
    return result.getvalue()
