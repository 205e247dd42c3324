"""What the sheets of a workbook share: their list, styles, text and calendar."""

import posixpath
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from beanalysis.reading.dates import EPOCH_1900, EPOCH_1904
from beanalysis.reading.sheet import Unreadable
from beanalysis.reading.workbook.package import MAX_STRINGS, Element, Package, attribute, is_true, local_name
from beanalysis.reading.workbook.styles import Styles, Text, read_styles, read_text, unescaped

_AS_XLSX = "Save it as XLSX or CSV."


class Page(NamedTuple):
    """One sheet of a workbook."""

    title: str
    visible: bool
    part: str


@dataclass(frozen=True)
class Book:
    package: Package
    pages: list[Page]
    styles: Styles
    texts: list[Text]
    # The day from which dates are counted.
    epoch: datetime
    # Libraries cannot calculate, so they ask the spreadsheet program to do so on opening the file.
    asks_for_calculation: bool


def open_book(content: bytes) -> Book:
    package = Package(content)
    main = _main_part(package)
    root = package.tree(main)
    if local_name(root) != "workbook":
        raise Unreadable("this is an Office document, and no workbook", "Export the data as XLSX or CSV.")
    folder = posixpath.dirname(main)
    styles = package.linked(main, "styles", usual=f"{folder}/styles.xml")
    texts = package.linked(main, "sharedStrings", usual=f"{folder}/sharedstrings.xml")
    return Book(
        package,
        pages=_pages(package, main, root),
        styles=read_styles(package.tree(styles)) if styles else Styles(),
        texts=_texts(package, texts) if texts else [],
        epoch=EPOCH_1904 if is_true(attribute(root, "{*}workbookPr", "date1904")) else EPOCH_1900,
        asks_for_calculation=is_true(attribute(root, "{*}calcPr", "fullCalcOnLoad")),
    )


def _main_part(package: Package) -> str:
    main = package.linked("", "officeDocument", usual="xl/workbook.xml")
    if main.endswith(".bin"):
        raise Unreadable("this is a binary workbook (XLSB)", _AS_XLSX)
    if not main and "content.xml" in package:
        raise Unreadable("this is an OpenDocument file (ODS)", _AS_XLSX)
    if not main:
        raise Unreadable("this is a zip archive, and no XLSX workbook", "Unpack it, or save the workbook as XLSX.")
    return main


def _pages(package: Package, main: str, root: Element) -> list[Page]:
    """Without those that hold only a chart."""
    links = package.links(main)
    pages = []
    for entry in root.iterfind("{*}sheets/{*}sheet"):
        link = next((links[value] for name, value in entry.items() if name.endswith("}id") and value), None)
        if link and link.kind == "worksheet":
            pages.append(Page(unescaped(entry.get("name")), entry.get("state", "visible") == "visible", link.part))
    return pages


def _texts(package: Package, part: str) -> list[Text]:
    package.check_inflated(part, MAX_STRINGS)
    return [read_text(entry) for entry in package.stream(part, "si", "sst") if local_name(entry) == "si"]
