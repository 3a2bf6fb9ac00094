"""High-level and Low-level: first their text, then how they look."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import accumulate, groupby

from ...model import Cell, Conference, Placement, Schedule
from ...scoring import Report
from ...scoring.validity import meets
from ..book import address
from ..grids.grid import FIRST_ROOM, HEADER_ROW, HIGH_LABELS, LOW_LABELS, Grid, Grids
from ..grids.labels import CLASH, CONTINUED, PIN, WISH, Directory, shortened
from ..reading.names import key
from ..tab import Area, Content, Highlight, Style, Tab
from . import times
from .formulas import THIS_CELL, Watch
from .page import ALARM, GREY, INK, PALETTE, Page, columns, width_for

_LEGEND = f"{CLASH} clash    {WISH} unmet wish    {PIN} pinned    Yellow: edited."
_EDITED = Style(fill="FFEB3B", italic=True)
_TYPE_SIZE = 10
_CELLS = Style(grid="B9C1CC", wrap=True, vertical="center", size=_TYPE_SIZE)
_MOST_TITLE = 90
_PAGE_WIDTH = 225
"""Characters across a printed page before the type gets too small."""
_SQUEEZE = 0.82
"""How much narrower the rooms may be made to save a page."""


class Addresses:
    """Where cells and talks stand in the grids as we write them."""

    def __init__(self, conference: Conference) -> None:
        self._tops = list(accumulate((session.slots + 1 for session in conference.sessions), initial=HEADER_ROW + 1))

    def high(self, cell: Cell) -> str:
        return address(HEADER_ROW + 1 + cell.session, FIRST_ROOM + cell.room)

    def low(self, place: Placement) -> str:
        return address(self._tops[place.session] + 1 + place.slot, FIRST_ROOM + place.room)


class Marks:
    """The signs in front of talks and tracks."""

    def __init__(self, conference: Conference, places: Mapping[int, Placement], report: Report | None) -> None:
        self._marks: dict[int | Cell, set[str]] = defaultdict(set)
        for violation in report.violations if report else ():
            clash = report is not None and violation.identity in report.clashing
            things: list[int | Cell] = [*violation.talks, *(violation.cells if clash or not violation.talks else ())]
            for thing in things:
                self._marks[thing].add(CLASH if clash else WISH)
        for pin in conference.pins:
            for talk in (talk for talk in conference.pinned_talks(pin) if talk in places):
                if pin.submission is not None:
                    self._marks[talk].add(PIN)
                elif meets(conference, pin, talk, places[talk]):
                    self._marks[places[talk].cell].add(PIN)

    def on(self, thing: int | Cell) -> list[str]:
        marks = self._marks.get(thing, set())
        return [mark for mark in (CLASH if CLASH in marks else WISH, PIN) if mark in marks]


def grids_of(
    names: Directory, places: Mapping[int, Placement] | Schedule, report: Report | None, high: str, low: str
) -> Grids:
    """The text of both grids. Talks without a place are left out."""
    conference = names.conference
    places = dict(enumerate(places.placements)) if isinstance(places, Schedule) else places
    marks = Marks(conference, places, report)
    tracks = {place.cell: conference.submissions[talk].track for talk, place in places.items()}
    labels = {cell: names.tracks.label(track, marks.on(cell)) for cell, track in tracks.items()}
    plain = {cell: names.tracks.label(track, {PIN}.intersection(marks.on(cell))) for cell, track in tracks.items()}
    talks = dict(_talk_cells(names, places, marks))
    rooms = range(len(conference.rooms))
    high_rows, low_rows = [], []
    for index, session in enumerate(conference.sessions):
        day = times.day(session.date)
        heads = [labels.get(Cell(index, room), "") for room in rooms]
        high_rows.append([session.name, day, times.hours(conference, session, 0, session.slots), *heads])
        low_rows.append([session.name, "", day, *(plain.get(Cell(index, room), "") for room in rooms)])
        for slot in range(session.slots):
            cells = [talks.get(Placement(index, room, slot), "") for room in rooms]
            low_rows.append([session.name, str(slot + 1), times.hours(conference, session, slot, 1), *cells])
    return Grids(Grid.laid_out(high, conference.rooms, high_rows), Grid.laid_out(low, conference.rooms, low_rows))


def _talk_cells(names: Directory, places: Mapping[int, Placement], marks: Marks) -> Iterator[tuple[Placement, str]]:
    for talk, place in places.items():
        submission = names.conference.submissions[talk]
        title = shortened(submission.title, _MOST_TITLE)
        people = submission.named_presenters
        presenter = shortened(people[0], 40) if title and people else ""
        others = f" +{len(people) - 1}" if presenter and people[1:] else ""
        yield place, names.talks.label(talk, marks.on(talk), presenter + others, title)
        for step in range(1, submission.slots):
            yield place._replace(slot=place.slot + step), names.talks.label(talk, (), CONTINUED)


class GridPainter:
    """Draws any grid, valid or not, in the colours of the tracks that its cells name."""

    def __init__(self, names: Directory, colours: Mapping[str, int], watch: Watch | None, status: Content) -> None:
        self._names, self._colours, self._watch, self._status = names, colours, watch, status

    def high(self, grid: Grid) -> Tab:
        hint = "Swap two cells, or move one to an empty cell, and the talks follow."
        page, body = self._page(grid, "Tracks by session and room", hint, HIGH_LABELS)
        page.paint(Style(align="center"), columns(body, FIRST_ROOM, body.right)._replace(top=HEADER_ROW))
        page.paint(Style(bold=True), columns(body, 0))
        self._fill(page, grid, low=False)
        days = [list(lines) for _, lines in groupby(grid.lines, key=lambda line: line.labels[1])]
        page.paint(Style(rule_above=INK), *(body._replace(top=day[0].row, bottom=day[0].row) for day in days[1:]))
        return self._tab(page, grid, 11, self._room_width(grid, 16, 22), least=2)

    def low(self, grid: Grid) -> Tab:
        hint = "To move a talk, cut and paste it, or type its reference."
        page, body = self._page(grid, "Talks by time slot and room", hint, LOW_LABELS)
        heads = [body._replace(top=line.row, bottom=line.row) for line in grid.lines if line.slot is None]
        page.paint(Style(colour=GREY), columns(body, 0, 1))
        page.paint(Style(align="center"), columns(body, 1)._replace(top=HEADER_ROW))
        page.paint(Style(bold=True, colour=INK, rule_above=INK), *heads)
        self._fill(page, grid, low=True)
        titled = any("\n" in entry.text for entry in grid.entries())
        return self._tab(page, grid, 5, 30 if titled else self._room_width(grid, 16, 24))

    def _page(self, grid: Grid, title: str, hint: str, labels: tuple[str, ...]) -> tuple[Page, Area]:
        page = Page(grid.sheet, title, self._names.conference.name, self._status, f"{hint}    {_LEGEND}")
        rows: list[list[Content]] = [[cell or None for cell in row] for row in grid.rows]
        for row, line in zip(rows, grid.lines, strict=True):
            if labels == LOW_LABELS and line.slot is not None:
                row[1] = line.slot + 1
        body = page.add_table([*labels, *grid.rooms], rows, _CELLS)
        page.paint(Style(size=_TYPE_SIZE), body._replace(top=HEADER_ROW, bottom=HEADER_ROW))
        cells = columns(body, FIRST_ROOM, body.right)
        page.paint(Style(number_format="@"), cells)
        if self._watch:
            page.highlights += [
                Highlight(cells, self._watch.edited_cell(grid.sheet), _EDITED),
                Highlight(cells, f'=LEFT({THIS_CELL},1)="{CLASH}"', ALARM),
            ]
        return page, body

    def _colour(self, text: str, talk: bool) -> int | None:
        index = (self._names.talks if talk else self._names.tracks).read(text) if text else None
        if index is None:
            return None
        conference = self._names.conference
        return self._colours[key(conference.tracks[conference.submissions[index].track if talk else index].name)]

    def _fill(self, page: Page, grid: Grid, low: bool) -> None:
        """One area for each run of a colour down a column. A free slot has the colour of its cell's track."""
        for position, column in enumerate(grid.columns):
            colours, head = [], None
            for line in grid.lines:
                is_slot = low and line.slot is not None
                own = self._colour(line.cells[position], is_slot)
                head = head if is_slot else own
                colours.append(head if own is None else own)
            row = HEADER_ROW + 1
            for colour, run in groupby(colours):
                length = len(list(run))
                if colour is not None:
                    page.paint(Style(fill=PALETTE[colour]), Area(row, column, row + length - 1, column))
                row += length

    def _room_width(self, grid: Grid, least: int, most: int) -> int:
        """Wide enough for nine texts in ten, and for the lines at the top of the tab."""
        texts = sorted((entry.text for entry in grid.entries() if entry.text), key=len)
        return max(width_for(texts[: math.ceil(len(texts) * 0.9)], least, most), 90 // max(2, len(grid.rooms)))

    def _tab(self, page: Page, grid: Grid, second: int, width: int, least: int = 1) -> Tab:
        labels = [width_for((line.session for line in grid.lines), 9, 24), second, 12]
        space, rooms = _PAGE_WIDTH - sum(labels), max(1, len(grid.rooms))
        pages = math.ceil(rooms / (space // int(width * _SQUEEZE)))
        width = min(width, space // math.ceil(rooms / pages))
        return page.tab(
            widths=[*labels, *[width] * len(grid.rooms)],
            size=_TYPE_SIZE,
            least=least,
            frozen=(HEADER_ROW + 1, FIRST_ROOM),
            pages_wide=pages,
        )
