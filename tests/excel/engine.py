"""An xlwings engine whose Excel is a function. It offers only what the Windows and the Mac engine both do.

`call(name, *arguments)` reaches `emulator.Emulator`, in this process or through a pipe. Every member that a real engine
would ask Excel about goes through it, so the emulator can count them.
"""

import os
from multiprocessing.connection import Client

import xlwings
from xlwings import base_classes

from cosp_xl.workbook.saving.markup import area_of

PID = 4242
ADDRESS = "COSP_XL_TEST_EMULATOR"


class CommandError(Exception):
    """What a Mac raises when Excel turns a call away."""


class Engine:
    name, type = "excel", "desktop"

    def __init__(self, call):
        self._call = call

    @property
    def apps(self):
        return Apps(self)

    @staticmethod
    def clean_value_data(data, datetime_builder, empty_as, number_builder, err_to_str):
        assert not err_to_str, "this fails on a Mac"
        return [[empty_as if value in ("", None) else value for value in row] for row in data]


class Apps(base_classes.Apps):
    def __init__(self, engine):
        self._engine = engine

    def __iter__(self):
        yield App(self._engine)

    def __len__(self):
        return 1

    def __getitem__(self, pid):
        if pid != PID:
            raise KeyError(pid)
        return App(self._engine)


class App(base_classes.App):
    def __init__(self, engine):
        self._engine, self._call = engine, engine._call

    @property
    def engine(self):
        return self._engine

    @property
    def pid(self):
        return PID

    @property
    def version(self):
        return self._call("touch") or "16.0"

    @property
    def books(self):
        return Books(self)

    @property
    def status_bar(self):
        return self._call("status")

    @status_bar.setter
    def status_bar(self, text):
        self._call("set_status", text)

    def run(self, macro, args):
        assert all(isinstance(argument, str) for argument in args), "only text is known to reach a macro on a Mac"
        return self._call("run_macro", macro, *args)


class Books(base_classes.Books):
    def __init__(self, app):
        self._app = app

    def __call__(self, name_or_index):
        return {book._name: book for book in self}[name_or_index]

    def __iter__(self):
        return (Book(self._app, name) for name in self._app._call("book_names"))


class Book(base_classes.Book):
    """Known by its name, as on a Mac, so it is lost when the workbook is renamed."""

    def __init__(self, app, name):
        self._app, self._name = app, name

    def _call(self, request, *arguments):
        return self._app._call(request, self._name, *arguments)

    @property
    def app(self):
        return self._app

    @property
    def name(self):
        return self._call("touch") or self._name

    @property
    def fullname(self):
        """Only for `Book.caller()`, which compares it on systems other than Windows and macOS."""
        return self._call("full_name")

    @property
    def sheets(self):
        return Sheets(self)


class Sheets(base_classes.Sheets):
    def __init__(self, book):
        self._book = book

    def __call__(self, name_or_index):
        self._book._call("touch")
        return Sheet(self._book, name_or_index)

    def __iter__(self):
        return (Sheet(self._book, name) for name in self._book._call("sheet_names"))


class Sheet(base_classes.Sheet):
    def __init__(self, book, name):
        self._book, self._name = book, name

    @property
    def book(self):
        return self._book

    @property
    def name(self):
        return self._book._call("touch") or self._name

    def range(self, arg1, arg2=None):
        self._book._call("touch")
        return Range(self, arg1)


class Range(base_classes.Range):
    def __init__(self, sheet, address):
        top, left, bottom, right = area_of(address)
        self._sheet, self._address, self._shape = sheet, address, (bottom - top + 1, right - left + 1)

    def _call(self, request, *arguments):
        return self._sheet._book._call(request, self._sheet._name, self._address, *arguments)

    @property
    def sheet(self):
        return self._sheet

    @property
    def shape(self):
        for _ in range(4):  # A Mac asks for the first row and column, and the count of each.
            self._call("touch")
        return self._shape

    @property
    def formula(self):
        return self._call("get", "Formula")

    @property
    def raw_value(self):
        return self._call("get", "Value")

    @raw_value.setter
    def raw_value(self, value):
        assert (len(value), *{len(row) for row in value}) == self._shape
        assert {type(cell) for row in value for cell in row} <= {str, float, bool}, "raw values are not converted"
        self._call("put", value)


def plug_in(call):
    """Make this the engine behind `xlwings.apps` and `xlwings.Book.caller()`."""
    engine = xlwings.main.Engine(impl=Engine(call))
    xlwings.engines.engines[:] = [engine]
    xlwings.engines.active = engine


def plug_into_emulator():
    """For the background run: reach the emulator of the test that started it."""

    def call(*request):
        with Client(os.environ[ADDRESS]) as pipe:
            pipe.send(request)
            answer = pipe.recv()
        if isinstance(answer, Exception):
            raise answer
        return answer

    plug_in(call)
