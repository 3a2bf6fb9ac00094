"""The Violations tab: the verdict, a line per rule, what came and went, and a line per violation."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from ...model import Conference, Number, plain
from ...phrases import counted, figure, listed
from ...problems import Problem
from ...scoring import CLASH_RULES, RULES, Report, Violation
from ..grids.labels import shortened
from ..record import EDITION, Version
from ..tab import Area, Content, Formula, Style, Tab
from .formulas import link
from .page import ALARM, BODY, GREY, LINK, MOST_CHARACTERS, Page, columns

MOST_LISTED = 2000
MOST_DIFFERENCES = 100
MOST_PROBLEMS = 500
WIDTHS = (32, 88, 10, 12, 13, 17)
NOT_VALID = "Not valid: the Violations tab says what to mend."
HEADINGS = ("Amount", "Weight", "Cost", "Change", "Where")
"""All the words that we write to the right of the sentences, apart from links."""
_TITLE = "Score and violations"
_HINT = "A lower score is better: each rule costs its amount times its weight."
_OTHER_EDITION = (
    "The earlier score came from an older cosp_xl, so it can differ with nothing edited: a talk without a time zone "
    "now costs nothing for its hour, and more headers and lists of people are understood."
)


class Difference(NamedTuple):
    """A violation that came, went or changed its cost."""

    kind: str
    sentence: str
    change: Number


class Comparison(NamedTuple):
    before: Number
    differences: Sequence[Difference]
    other_edition: bool
    """Whether the earlier score came from a release that read or scored some inputs differently."""


def remembered(report: Report) -> dict[str, tuple[str, str]]:
    return {each.identity: (str(each.cost), each.sentence) for each in report.violations[:MOST_LISTED]}


def compare(before: Version, report: Report) -> Comparison | None:
    """What came and went since a version was scored, the largest change first. Only the worst were remembered."""
    if before.score is None:
        return None
    now = {violation.identity: violation for violation in report.violations}
    differences = []
    for identity, (cost, sentence) in before.violations.items():
        if identity not in now:
            differences.append(Difference("Gone", sentence, -Fraction(cost)))
        elif change := now[identity].cost - Fraction(cost):
            differences.append(Difference("Worse" if change > 0 else "Better", now[identity].sentence, change))
    floor = min(Fraction(cost) for cost, _ in before.violations.values()) if before.unlisted else -1
    differences += [
        Difference("New", violation.sentence, violation.cost)
        for identity, violation in now.items()
        if identity not in before.violations and violation.cost > floor
    ]
    differences.sort(key=lambda each: min(each.change, -each.change))
    return Comparison(Fraction(before.score), differences, before.edition != EDITION)


def signed(number: Number) -> str:
    return f"{'+' if number > 0 else ''}{figure(number)}"


def clash_summary(report: Report) -> str:
    names = {"clock": "{} by the clock"}
    counts = (
        counted(count, *(names.get(kind, kind + " {}").format(noun) for noun in ("clash", "clashes")))
        for kind, count in report.clashes_of.items()
        if count
    )
    return listed(counts) or "no clashes"


def clash_warning(conference: Conference, report: Report) -> str:
    """Says so where clashes do not show in the score."""
    rules = {
        "presenter": ("presenter_session", "presenter_slot"),
        "chair": ("chair_session",),
        "clock": ("clock_clash",),
    }
    free = [keys[0] for who, keys in rules.items() if report.clashes_of[who] and not any(map(conference.weight, keys))]
    labels = " and ".join(f'"{RULES[key].label.rstrip(":")}"' for key in free)
    return (
        f"The weight of {labels} is 0, so the score does not show this and Optimise does not avoid it." if free else ""
    )


def _about_clashes(conference: Conference, report: Report) -> str:
    if report.clashes:
        by_clock = report.clashes_of["clock"]
        needs = ["someone is needed in two rooms in one session"] * (report.clashes > by_clock)
        needed = ", and ".join(needs + ["a person or a room is needed twice at once"] * bool(by_clock))
        return f"{clash_summary(report)}: {needed}. {clash_warning(conference, report)}".strip()
    if any(violation.rule in CLASH_RULES for violation in report.violations):
        return "None, but someone changes rooms within a session, as listed below"
    if any(submission.presenters for submission in conference.submissions):
        return "None: no presenter or chair is needed in two rooms"
    return "None found, but no talk has a presenter to check"


def score_change(comparison: Comparison, report: Report) -> str:
    change = report.objective - comparison.before
    kinds = Counter(difference.kind for difference in comparison.differences)
    verdict = f"{figure(max(change, -change))} {'worse' if change > 0 else 'better'}" if change else "the same"
    tally = ", ".join(f"{kinds[kind]:,} {kind.lower()}" for kind in ("New", "Gone", "Worse", "Better") if kinds[kind])
    sentences = [f"{figure(comparison.before)} before, {figure(report.objective)} now: {verdict}."]
    sentences += [f"Violations: {tally}."] if tally else []
    sentences += [_OTHER_EDITION] if comparison.other_edition and (change or tally) else []
    return " ".join(sentences)


class Summary(NamedTuple):
    """What the top of the tab says besides the score."""

    status: Formula
    origin: str
    remarks: Sequence[str]
    comparison: Comparison | None
    warnings: Sequence[Problem]
    rules: Sequence[str]
    """The keys of the rules that get a line."""


def rules_shown(conference: Conference, report: Report, before: Sequence[str]) -> list[str]:
    """The rules that a workbook uses. Those shown `before` keep their rows, at which formulas may point."""
    used = (
        key for key, rule in RULES.items() if key not in before and (report.amounts[key] or rule.applies(conference))
    )
    return [*(key for key in before if key in RULES), *used]


def violations_tab(
    name: str, conference: Conference, report: Report, top: Summary, where: Callable[[Violation], Formula]
) -> Tab:
    page = Page(name, _TITLE, conference.name, top.status, _HINT)
    warned = f"Valid, with {counted(len(top.warnings), 'warning')} (listed below the rules)"
    summary = _summary(
        page,
        {
            "Schedule": warned if top.warnings else "Valid",
            "Clashes": _about_clashes(conference, report),
            "Score": plain(report.objective),
            "Compared with last time": score_change(top.comparison, report) if top.comparison else "–",
            "Obtained by": shortened(" ".join([f"{top.origin}.", *top.remarks]), MOST_CHARACTERS),
        },
    )
    if report.clashes:
        page.paint(ALARM, Area(summary.top + 1, 1, summary.top + 1, 1))
    _rules(page, conference, report, top.rules)
    if top.warnings:
        _problems(page, top.warnings)
    if top.comparison and top.comparison.differences:
        _differences(page, top.comparison.differences)
    _violations(page, conference, report, where)
    return page.tab(widths=WIDTHS, frozen=(2, 0))


def invalid_tab(name: str, conference: Conference, problems: Sequence[Problem]) -> Tab:
    errors = sum(problem.severity == "error" for problem in problems)
    status = f"Not valid: {counted(errors, 'error')}, so there is no score."
    page = Page(name, _TITLE, conference.name, status, "The grids are as they were typed.")
    remedy = "Not valid. Mend the cells listed below and Re-evaluate, or let Repair mend them."
    _summary(page, {"Schedule": remedy, "Clashes": "Not checked", "Score": "None"})
    page.paint(ALARM, Area(1, 0, 1, 0))
    _problems(page, problems)
    return page.tab(widths=WIDTHS, frozen=(2, 0))


def _summary(page: Page, lines: Mapping[str, Content]) -> Area:
    page.rows += [[], *([label, value] for label, value in lines.items())]
    area = Area(len(page.rows) - len(lines), 0, len(page.rows) - 1, 1)
    page.paint(BODY, area)
    page.paint(Style(bold=True, fill="EEF1F5"), columns(area, 0))
    page.paint(
        Style(bold=True, align="left", number_format=_format([lines["Score"]])), Area(area.top + 2, 1, area.top + 2, 1)
    )
    return area


def _format(numbers: Sequence[Content]) -> str:
    return "#,##0.0#####" if any(isinstance(number, float) for number in numbers) else "#,##0"


def _table(page: Page, header: Sequence[str], rows: Sequence[Sequence[Content]]) -> Area:
    page.rows.append([])
    area = page.add_table(header, rows)
    for column in range(2, 5):
        if header[column]:
            style = Style(align="right", number_format=_format([row[column] for row in rows]))
            page.paint(style, columns(area, column)._replace(top=area.top - 1))
    if "Where" in header:
        page.paint(Style(align="center"), Area(area.top - 1, 5, area.top - 1, 5))
        page.paint(LINK, columns(area, 5))
    return area


def _rules(page: Page, conference: Conference, report: Report, keys: Sequence[str]) -> None:
    counts = Counter(violation.rule for violation in report.violations)
    rows: list[list[Content]] = []
    for key in keys:
        amount, weight = report.amounts[key], conference.weight(key)
        if counts[key]:
            finding = counted(counts[key], "violation") + ("" if weight else ", listed although the weight is 0")
        else:
            finding = "Not counted: the weight is 0" if amount else "Met"
        rows.append([RULES[key].title, finding, plain(amount), plain(weight), plain(amount * weight)])
    total: list[Content] = ["Total", counted(len(report.violations), "violation"), None, None, plain(report.objective)]
    area = _table(page, ("Rule", "Finding", "Amount", "Weight", "Cost"), [*rows, total])
    quiet = [row for row, key in enumerate(keys, area.top) if not counts[key]]
    page.paint(Style(colour=GREY), *(area._replace(top=row, bottom=row) for row in quiet))
    page.paint(Style(bold=True, fill="EEF1F5"), area._replace(top=area.bottom))


def _rest(count: int, noun: str) -> list[Content]:
    return ["And more", f"{counted(count, f'more {noun}')}, not listed here.", None, None, None]


def _problems(page: Page, problems: Sequence[Problem]) -> None:
    rows: list[list[Content]] = [
        [
            problem.severity.capitalize(),
            shortened(sentence_of(problem), MOST_CHARACTERS),
            *[None] * 3,
            link(problem.sheet, problem.cell) if problem.sheet else None,
        ]
        for problem in problems[:MOST_PROBLEMS]
    ]
    if len(problems) > MOST_PROBLEMS:
        rows.append(_rest(len(problems) - MOST_PROBLEMS, "problem"))
    _table(page, ("Problem", "What to mend", "", "", "", "Where"), rows)


def sentence_of(problem: Problem) -> str:
    """A message on its own. It may start with a name, so only a plain word gets a capital."""
    first = problem.message.partition(" ")[0]
    return problem.message[0].upper() + problem.message[1:] if first in ("this", "the", "track") else problem.message


def _differences(page: Page, differences: Sequence[Difference]) -> None:
    rows: list[list[Content]] = [
        [each.kind, shortened(each.sentence, MOST_CHARACTERS), None, None, plain(each.change)]
        for each in differences[:MOST_DIFFERENCES]
    ]
    if len(differences) > MOST_DIFFERENCES:
        rows.append(_rest(len(differences) - MOST_DIFFERENCES, "smaller change"))
    _table(page, ("Since last time", "Violation", "", "", "Change"), rows)


def _violations(page: Page, conference: Conference, report: Report, where: Callable[[Violation], Formula]) -> None:
    """Worst first. Where the list is cut short, clashes keep their place in it whatever they cost."""
    chosen = sorted(report.violations, key=lambda violation: violation.rule not in CLASH_RULES)[:MOST_LISTED]
    rows: list[list[Content]] = [
        [
            RULES[each.rule].title,
            shortened(each.sentence, MOST_CHARACTERS),
            *map(plain, (each.amount, conference.weight(each.rule), each.cost)),
            where(each),
        ]
        for each in sorted(chosen, key=lambda violation: -violation.cost)
    ]
    if len(report.violations) > len(chosen):
        rest = _rest(len(report.violations) - len(chosen), "violation")
        rest[4] = plain(report.objective - sum(violation.cost for violation in chosen))
        rows.append(rest)
    header = ("Violations, worst first", "What happens", "Amount", "Weight", "Cost", "Where")
    _table(page, header, rows or [["None", "Every wish that has a weight is met.", None, None, None]])
