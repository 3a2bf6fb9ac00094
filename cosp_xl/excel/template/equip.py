"""Give any workbook the Start tab, the macros and the ribbon, and leave the rest of it as it is."""

import io
import tempfile
import zipfile
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path

from pyopenvba import ExcelFile, VBAModuleKind

from ...workbook.book import MemoryBook
from ...workbook.saving import with_tabs
from ...workbook.saving.markup import Element, add, children, insert
from ...workbook.saving.package import Package
from ...workbook.saving.sheet import SHEET_ORDER
from ...workbook.tab import Tab
from ..bridge import TRANSFER
from ..start import START, setting_cells, start_tab

SOURCES = files("cosp_xl.excel") / "vba"
_RIBBON_LINK = "http://schemas.microsoft.com/office/2006/relationships/ui/extensibility"
_CONFIG = Tab(
    "xlwings.conf",
    # Python files beside the workbook are not to be imported, and its folder may be a web address.
    # The UDF server would raise pop-ups during a long click.
    [["ADD_WORKBOOK_TO_PYTHONPATH", "false"], ["USE UDF SERVER", "False"]],
    hidden=True,
)


def equipped(data: bytes, defaults: bool = True, compress: bool = True) -> bytes:
    """The .xlsx or .xlsm file `data` as an .xlsm with our macros. Older macros of ours are replaced."""
    present = _sheets(Package(data))
    ours = [start_tab(defaults), _CONFIG, Tab(TRANSFER, (), hidden=True)]
    tabs = [tab for tab in ours if tab.name.lower() not in present]
    package = Package(with_tabs(data, MemoryBook(), tabs, macros=True))
    sheets = _sheets(package)
    for tab in tabs:
        entry, part = sheets[tab.name.lower()]
        if tab.name == START:
            _check_settings(package.edit(part))
            _move_to_front(entry)
        else:
            entry.set("state", "veryHidden")
    _add_ribbon(package)
    return _rezipped(_with_macros(package.zipped()), compress)


def has_another_ribbon(data: bytes) -> bool:
    package = Package(data)
    return any(b"CospButton" not in package.read(link.part) for link in package.links("", "extensibility"))


def _sheets(package: Package) -> dict[str, tuple[Element, str]]:
    """Each sheet's entry in the workbook and its part, by its name in lower case."""
    workbook = package.links("", "officeDocument")[0].part
    parts = {link.id: link.part for link in package.links(workbook)}
    return {
        entry.get("name").lower(): (entry, parts.get(identity, ""))
        for entry in children(package.edit(workbook), "sheets/sheet")
        for attribute, identity in entry.attrib.items()
        if attribute.endswith("}id")
    }


def _check_settings(sheet: Element) -> None:
    checks = {cell: dict(setting.check) for cell, setting in setting_cells().items() if setting.check}
    validations = insert(sheet, "dataValidations", SHEET_ORDER, count=len(checks))
    for cell, check in checks.items():
        formula = check.pop("formula")
        validation = add(validations, "dataValidation", **check, allowBlank=1, showErrorMessage=1, sqref=cell)
        add(validation, "formula1").text = formula


def _move_to_front(entry: Element) -> None:
    """Names that belong to a sheet, such as its print area, refer to it by position."""
    sheets = entry.getparent()
    workbook, position = sheets.getparent(), sheets.index(entry)
    sheets.insert(0, entry)
    for name in children(workbook, "definedNames/definedName"):
        if (owner := int(name.get("localSheetId", len(sheets)))) <= position:
            name.set("localSheetId", str(0 if owner == position else owner + 1))
    for view in children(workbook, "bookViews/workbookView"):
        view.set("activeTab", "0")
        view.set("firstSheet", "0")


def _add_ribbon(package: Package) -> None:
    package.detach("", "extensibility")
    ribbon = (SOURCES / "ribbon.xml").read_text("utf-8").encode()
    name = "customUI/customUI{}.xml" if "customUI/customUI.xml" in package else "customUI/customUI.xml"
    package.attach("", name, ribbon, _RIBBON_LINK, "application/xml")


def modules() -> Iterator[tuple[str, str, VBAModuleKind]]:
    """Each VBA module's name, source and kind."""
    kinds = {"bas": VBAModuleKind.standard, "cls": VBAModuleKind.other}
    for source in sorted(SOURCES.iterdir(), key=lambda source: source.name):
        name, _, suffix = source.name.partition(".")
        if suffix in kinds:
            yield name, source.read_text("ascii").replace("\n", "\r\n"), kinds[suffix]


def _with_macros(data: bytes) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        before, after = Path(folder, "before.xlsm"), Path(folder, "after.xlsm")
        before.write_bytes(data)
        with ExcelFile(before) as book:
            project = book.vba_project() if book.has_vba_project() else book.add_vba_project()
            for name, source, kind in modules():
                if name in book.module_names():
                    book.set_module(name, source)
                else:
                    project.add_module(name, source, kind=kind)
            book.save(after)
        return after.read_bytes()


def _rezipped(data: bytes, compress: bool) -> bytes:
    """Without clock times or a mark of the platform. Uncompressed, it does not depend on the version of zlib."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(buffer, "w") as new:
        for name in old.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            new.writestr(entry, old.read(name), zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED)
    return buffer.getvalue()
