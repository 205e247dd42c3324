"""Office files with no trace of when they were saved."""

import io
import re
import zipfile
from datetime import date


def dated(archive: io.BytesIO, day: date) -> bytes:
    fixed = io.BytesIO()
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(fixed, "w") as target:
        for name in sorted(source.namelist()):
            content = source.read(name)
            if name == "docProps/core.xml":
                content = re.sub(rb'(W3CDTF">)[^<]+', rb"\g<1>" + f"{day}T00:00:00Z".encode(), content)
            target.writestr(zipfile.ZipInfo(name, day.timetuple()[:6]), content, zipfile.ZIP_DEFLATED)
    return fixed.getvalue()
