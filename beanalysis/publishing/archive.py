"""Office files with no trace of when, or on which system, they were saved."""

import io
import re
import zipfile
from datetime import date

# Each part of a zip file names the system that made it. Left to itself, Python would name Windows there.
_UNIX = 3


def dated(archive: io.BytesIO, day: date) -> bytes:
    fixed = io.BytesIO()
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(fixed, "w") as target:
        for name in sorted(source.namelist()):
            content = source.read(name)
            if name == "docProps/core.xml":
                content = re.sub(rb'(W3CDTF">)[^<]+', rb"\g<1>" + f"{day}T00:00:00Z".encode(), content)
            part = zipfile.ZipInfo(name, day.timetuple()[:6])
            part.create_system = _UNIX
            target.writestr(part, content, zipfile.ZIP_DEFLATED)
    return fixed.getvalue()
