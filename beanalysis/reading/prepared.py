"""A source whose file has been read already, as an SDTM domain is before its tables are known."""

from dataclasses import replace

from pydantic import InstanceOf

from beanalysis.core.studyfile import PatchLog, Source
from beanalysis.reading.sheet import Sheet


class Prepared(Source):
    cells: InstanceOf[Sheet]
    sha256: str
    # The sentence for each group of columns that was derived in preparing it.
    methods: dict[tuple[str, ...], str] = {}
    # Whether a row that matches none of the table's is added to it, when the file is joined.
    adds_rows: bool = False
    # Its role in the provenance and in a lock, if that is not its table's name.
    role: str = ""

    def fresh_sheet(self) -> Sheet:
        """Reading alters a sheet, and a study may be read twice."""
        return replace(self.cells, frame=self.cells.frame.copy(), set_aside=self.cells.set_aside.copy(), cell_rows={})


class PreparedLog(PatchLog):
    rows: Prepared
