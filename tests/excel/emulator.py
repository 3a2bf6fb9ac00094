"""pyOpenVBA's model of Excel running a workbook's own macros, with stand-ins for what it lacks.

The stand-ins are the xlwings add-in, timers, file dialogs, page set-up, conditional formats, AutoFit
and WithEvents.
"""

import contextlib
import datetime as dt
import sys
import threading
import time
import zipfile
from collections import defaultdict
from multiprocessing.connection import Client, Listener
from types import SimpleNamespace
from unittest import mock

import xlwings
from lxml import etree
from pyopenvba import ExcelFile, VBAModuleKind
from pyopenvba.apps.excel import ExcelApplication, _model, _plain
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._inventory import member_exists
from pyopenvba.interpreter._objects import MemberSpec, VBAObject
from pyopenvba.interpreter._preprocess import strip_directives
from pyopenvba.interpreter._values import EMPTY, VBAArray, VBADate, VBAErrorValue

from cosp_xl import actions
from cosp_xl.excel import functions
from cosp_xl.excel.bridge import Bridge
from cosp_xl.excel.live import LiveBook
from cosp_xl.workbook.book import address
from cosp_xl.workbook.grids.grid import HEADER_ROW
from tests.excel import engine

YES, NO, CANCEL = 6, 7, 2
OK = 1
LAST_RESULT, METHOD, TIME_LIMIT = ("Start", "C14"), ("Start", "C18"), ("Start", "C20")


class Recorder(VBAObject):
    """An object of Excel's that keeps what is set on it. It has only the members of the real type."""

    def __init__(self, kind, **values):
        self.vba_type_name, self.values = kind, values

    def vba_member(self, name):
        assert member_exists(self.vba_type_name, name, "excel"), f"{self.vba_type_name} has no {name}"

        def get(_):
            return self.values.setdefault(name, Recorder(name) if name in ("Font", "Interior") else EMPTY)

        return MemberSpec(name, "property", get, lambda _, value: self.values.update({name: value}))


class Callable(VBAObject):
    """An object with one member."""

    def __init__(self, name, function, *parameters):
        self._spec = MemberSpec(name, "method", lambda _, *given: function(*given), parameters=parameters)

    def vba_member(self, name):
        return self._spec if name == self._spec.name else None


def _lend(kind, name, function, setter=None):
    """Give a class of pyOpenVBA's a member that the real one has."""
    assert member_exists(kind.vba_type_name, name, "excel")
    style = "property" if setter or function.__code__.co_argcount == 1 else "method"
    kind.vba_add_member(MemberSpec(name, style, function, setter, varargs=style == "method"))


def _emulator(part):
    return (part if isinstance(part, _model.Application) else part.book.application).emulator


def _conditions(cells):
    def add(kind, formula):
        excel = _emulator(cells.sheet)
        active = excel.model.evaluate("ActiveSheet.Name & ActiveCell.Address")
        assert active == cells.sheet.name + cells.vba_get("Address").split(":")[0], "Excel would shift the formula"
        rule = Recorder("FormatCondition", cells=cells.vba_get("Address").replace("$", ""), formula=formula)
        excel.highlights[cells.sheet.name].append(rule.values)
        return rule

    return Callable("Add", add, "Type", "Formula1")


_lend(_model.Application, "OnTime", lambda app, when, macro: app.emulator.timers.append(macro))
_lend(_model.Application, "GetOpenFilename", lambda app, first=None, *rest: app.emulator.chosen_file)
_lend(_model.Application, "GetSaveAsFilename", lambda app, first=None, *rest: app.emulator.chosen_file)
_lend(_model.Application, "Caller", lambda app: EMPTY)
_lend(_model.Application, "EnableCancelKey", lambda app: EMPTY, lambda app, value: None)
_lend(_model.Application, "ReferenceStyle", lambda app: 1)
_lend(_model.Workbook, "Date1904", lambda book: False)
_lend(_model.Worksheet, "PageSetup", lambda sheet: _emulator(sheet).pages[sheet.name])
_lend(_model.Range, "FormatConditions", _conditions)
# pyOpenVBA cannot measure wrapped text.
_model.Range._vba_members["autofit"] = MemberSpec("AutoFit", "method", lambda cells: EMPTY)


def _as_vba(value):
    if isinstance(value, list):
        columns = [_as_vba(cell) for column in zip(*value, strict=True) for cell in column]
        return VBAArray([(1, len(value)), (1, len(value[0]))], items=columns)
    if isinstance(value, dt.datetime):
        return VBADate.from_datetime(value)
    return float(value) if type(value) is int else value


def _as_delivered(value):
    """xlwings gives floats for all numbers, and blanks for errors."""
    if isinstance(value, list):
        return [_as_delivered(part) for part in value]
    return None if isinstance(value, VBAErrorValue) else float(value) if type(value) is int else value


class Emulator:
    def __init__(self, path, mac=False):
        self.mac = mac
        self.add_in, self.interpreter_path = True, sys.executable
        self.busy = False
        self.chosen_file = False
        self.calls = 0
        self.commands, self.statuses, self.timers = [], [], []
        self.highlights = defaultdict(list)
        self.pages = defaultdict(lambda: Recorder("PageSetup", Zoom=100, FitToPagesTall=1))
        self._lock = threading.RLock()
        self.open(path)

    def open(self, path):
        """Open a workbook in a fresh Excel, whose macros remember nothing."""
        self.model = ExcelApplication.open(path, with_vba=False)
        self.book, self._app = self.model.workbook, self.model.application
        self._app.emulator, self._app._this_workbook = self, self.book
        with ExcelFile(path) as file:
            for module in file.vba_project().modules:
                if module.name.startswith("Cosp"):
                    source = strip_directives(module.source, constants={"Mac": self.mac}).replace("WithEvents ", "")
                    kind = "standard" if module.kind is VBAModuleKind.standard else "class"
                    self.model.add_module(source, name=module.name, kind=kind)
        self._run_own, self.model.interpreter.run = self.model.interpreter.run, self._run
        self._watch()
        ribbon = etree.fromstring(zipfile.ZipFile(path).read("customUI/customUI.xml"))
        self.buttons = {button.get("tag"): button.get("onAction") for button in ribbon.iter("{*}button")}

    def _watch(self):
        """Deliver the workbook's events to the WithEvents variable of the macros' watcher."""
        watcher = self._run_own("CospWatching")

        def procedure(name):
            return watcher.module.procedure(name.replace("Workbook_", "book_"))

        def call(found, module, arguments, named, me):
            return self.model.interpreter.call(found, watcher.module, arguments, named, me=watcher)

        self.book.vba_document = SimpleNamespace(
            module=SimpleNamespace(procedure=procedure), interpreter=SimpleNamespace(call=call), public=lambda _: False
        )

    # What the organiser does.

    def click(self, tag, *answers):
        """Click a button, answer its questions, and return the messages."""
        with self._lock:
            self.model.run(self.buttons[tag], Callable("Tag", lambda: tag))
        return self.messages(*answers)

    def messages(self, *answers):
        """Let Excel fall idle, and return what it has said since the last time."""
        with self._lock:
            self.model.answer_dialogs(*answers)
            while self.timers:
                self._run(self.timers.pop(0))
            assert not self.model.interpreter.answers, "a question was not asked"
            said = [prompt for _, prompt, _, _ in self.model.dialogs]
            self.model.dialogs.clear()
        return "\n".join(said)

    def cells(self, sheet, address):
        return self.book.sheet_named(sheet).vba_get("Range", [address])

    def type(self, sheet, address, value):
        with self._lock:
            self.cells(sheet, address).vba_set("Value", _as_vba("" if value is None else value))

    def select(self, sheet, address):
        self.book.sheet_named(sheet).vba_get("Activate")
        self.cells(sheet, address).vba_get("Select")

    def value(self, sheet, address):
        with self._lock:
            return _plain(self.cells(sheet, address).vba_get("Value"))

    def vba(self, statements):
        with self._lock:
            self.model.add_module(f"Sub Errand()\n{statements}\nEnd Sub\n", name="Organiser")
            self.model.run("Errand")

    @property
    def names(self):
        return [sheet.name for sheet in self.book.sheets_]

    def live(self):
        """The workbook as our back end sees it."""
        return LiveBook(Bridge(xlwings.apps.active.books[self.book.name]))

    def find(self, sheet, text):
        """The address of the first cell below the headers that holds the text."""
        rows = self.live().read(sheet).rows
        return next(
            address(row, column)
            for row in range(HEADER_ROW + 1, len(rows))
            for column, value in enumerate(rows[row])
            if text in str(value)
        )

    def swap(self, first, second):
        """Exchange two talks on Low-level, by typing their references."""
        one, other = self.find("Low-level", first), self.find("Low-level", second)
        self.type("Low-level", one, second)
        self.type("Low-level", other, first)

    def places(self):
        """Each talk's session, room and slot, as the grids have them."""
        outcome = actions.current(self.live())
        return outcome.schedule.named(outcome.conference)

    @property
    def front(self):
        return self.book.active_sheet.name

    def wait_for(self, condition, seconds=120):
        deadline = time.monotonic() + seconds
        while not condition():
            assert time.monotonic() < deadline, f"nothing happened; the status bar said {self.statuses[-3:]}"
            time.sleep(0.05)

    # The add-in.

    def _run(self, macro, args=(), **named):
        owner, _, name = macro.rpartition("!")
        if owner == "xlwings.xlam" and self.add_in:
            return getattr(self, f"_{name}")(*args)
        own = "'" + self.book.name.replace("'", "''") + "'"
        if owner not in ("", own) or self.book not in self.model.workbooks():
            raise VBARuntimeError(1004, f"Cannot run the macro {macro}")
        return self._run_own(name, args, **named)

    def _GetConfig(self, key, default):
        return self.interpreter_path if key == ("INTERPRETER_MAC" if self.mac else "INTERPRETER_WIN") else default

    def _FileExists(self, path):
        return path == sys.executable

    def _RunPython(self, command):
        self.commands.append(command)
        self._lock.release()  # Excel serves other programs while it waits for this one.
        try:
            self.python(command, [f"--wb={self.model.workbook.name}", "--from_xl=1"])
        finally:
            self._lock.acquire()
        return EMPTY

    def python(self, command, arguments):
        with mock.patch.object(sys, "argv", ["-c", *arguments]):
            exec(command, {})

    def _XLPy(self):
        def call_udf(module, name, arguments, book, caller):
            assert module == functions.__name__
            given = [None if value == "" else value for value in _as_delivered(_plain(arguments))]
            with mock.patch.object(sys, "argv", ["-c", f"--wb={book.name}", "--from_xl=1"]):
                return _as_vba(getattr(functions, name)(*given))

        return Callable("CallUDF", call_udf, "script", "fname", "args", "this_workbook", "caller")

    # What the engine asks.

    def call(self, request, *arguments):
        with self._lock:
            if self.busy:
                raise engine.CommandError("Excel is busy (-1712)")
            self.calls += 1
            return getattr(self, f"_{request}")(*arguments)

    def _touch(self, *_):
        return None

    def _status(self):
        return self._app.status_bar

    def _set_status(self, text):
        self.statuses.append(text)
        self._app.vba_set("StatusBar", text)

    def _book_names(self):
        return [book.name for book in self.model.workbooks()]

    def _named(self, name):
        return {book.name: book for book in self.model.workbooks()}[name]

    def _full_name(self, book):
        return self._named(book).vba_get("FullName")

    def _sheet_names(self, book):
        return [sheet.name for sheet in self._named(book).sheets_]

    def _get(self, book, sheet, address, what):
        return _as_delivered(_plain(self._named(book).sheet_named(sheet).vba_get("Range", [address]).vba_get(what)))

    def _put(self, book, sheet, address, value):
        self._named(book).sheet_named(sheet).vba_get("Range", [address]).vba_set("Value", _as_vba(value))

    def _run_macro(self, macro, *arguments):
        return _plain(self._run(macro, list(arguments)))

    @contextlib.contextmanager
    def serving(self):
        """Answer other processes through a pipe, whose address this gives."""

        def serve():
            while True:
                with listener.accept() as pipe, contextlib.suppress(EOFError, ConnectionError):
                    if (request := pipe.recv()) is None:
                        return
                    try:
                        pipe.send(self.call(*request))
                    except Exception as error:
                        pipe.send(engine.CommandError(repr(error)))

        with Listener() as listener:
            thread = threading.Thread(target=serve, daemon=True)
            thread.start()
            try:
                yield listener.address
            finally:
                with Client(listener.address) as pipe:
                    pipe.send(None)
                thread.join()


def emulate(path, mac=False):
    excel = Emulator(path, mac)
    engine.plug_in(excel.call)
    return excel
