"""Scores on CoSPLib's 16 conferences, through the command line. Run with nothing else going on.

    python -m tests.benchmarks.scores quick|auto|matheuristic|overlap|invariance|heuristics [NAME ...]

The exit status is 1 if a target is missed.
"""

import csv
import random
import statistics
import sys
from dataclasses import replace

from cosp_xl.optimisers.methods import prepare
from cosp_xl.optimisers.options import Options
from cosp_xl.workbook.loading import load
from cosp_xl.workbook.reading import read_conference
from tests.benchmarks.command import Verdict, optimised
from tests.conftest import COSPLIB

LEAST_SPEEDS = {"GECCO19": 1_000_000, "OR60F3": 500_000}
OVERLAP_TARGETS = {"OR60": 122_268, "OR60F": 16_407}


def book(name):
    return COSPLIB / "benchmark" / f"{name}.xlsx"


def conference(name):
    return read_conference(load(book(name))).conference


def targets(column):
    with (COSPLIB / "targets.csv").open(encoding="utf-8") as rows:
        return {row["instance"]: int(row[column]) for row in csv.DictReader(rows)}


def quick(names):
    thesis, verdict = targets("thesis_best"), Verdict("conference", "thesis", "10 s", "moves a second per core")
    for name in names or thesis:
        answer = optimised(book(name), "--time-limit", 10)
        speed = round(answer.data["moves"] / max(answer.data["seconds"], 0.001) / Options().threads)
        met = answer.data["objective"] <= thesis[name] and not answer.clashes and speed >= LEAST_SPEEDS.get(name, 0)
        verdict.row(met, name, thesis[name], answer.data["objective"], speed)
    return verdict.status


def auto(names):
    target, better = targets("target"), 0
    verdict = Verdict("conference", "target", "median", "seeds 0, 1, 2", "best bound", "proved", "median seconds")
    for name in names or target:
        answers = [optimised(book(name), "--seed", seed) for seed in range(3)]
        scores = [answer.data["objective"] for answer in answers]
        median = statistics.median(scores)
        better += median < target[name]
        verdict.row(
            median <= target[name] and not any(answer.clashes for answer in answers),
            *(name, target[name], median, ", ".join(map(str, scores))),
            max(answer.data["bound"] or 0 for answer in answers),
            sum(answer.data["status"] == "optimal" for answer in answers),
            round(statistics.median(answer.data["seconds"] for answer in answers)),
        )
    print(f"Strictly under the target on {better}.")
    return verdict.status or int(not names and better < 4)


def matheuristic(names):
    thesis, verdict = targets("thesis_best"), Verdict("conference", "thesis", "matheuristic")
    for name in names or thesis:
        answer = optimised(book(name), "--method", "matheuristic")
        met = answer.data["objective"] <= thesis[name] and not answer.clashes
        verdict.row(met, name, thesis[name], answer.data["objective"])
    return verdict.status


def overlap(names):
    verdict = Verdict("conference", "target", "order overlap at 1,000")
    for name in names or OVERLAP_TARGETS:
        original = conference(name)
        objective = optimised(replace(original, weights={**original.weights, "order_overlap": 1000})).data["objective"]
        verdict.row(objective <= OVERLAP_TARGETS[name], name, OVERLAP_TARGETS[name], objective)
    return verdict.status


def shuffled(original, seed):
    """With its submissions and tracks in another order. The order of sessions and rooms has a meaning."""
    rng = random.Random(seed)
    order = rng.sample(range(len(original.tracks)), len(original.tracks))
    new = {old: index for index, old in enumerate(order)}
    talks = [replace(talk, track=new[talk.track]) for talk in original.submissions]
    return replace(
        original,
        submissions=tuple(rng.sample(talks, len(talks))),
        tracks=tuple(original.tracks[old] for old in order),
        track_session={(new[track], session): cost for (track, session), cost in original.track_session.items()},
        track_room={(new[track], room): cost for (track, room), cost in original.track_room.items()},
        similar_tracks={tuple(sorted((new[a], new[b]))): cost for (a, b), cost in original.similar_tracks.items()},
    )


def invariance(names):
    verdict = Verdict("conference", "as published", "weights x 1,000", "rows shuffled")
    for name in names or ("GECCO19", "GECCO22", "ISF22"):
        original = conference(name)
        heavy = replace(original, weights={rule: 1000 * weight for rule, weight in original.weights.items()})
        plain, scaled, mixed = (
            optimised(each, "--iterations", 20_000_000).data["objective"]
            for each in (original, heavy, shuffled(original, 0))
        )
        verdict.row(scaled == 1000 * plain and abs(mixed - plain) <= 0.02 * plain, name, plain, scaled, mixed)
    return verdict.status


def heuristics(names):
    choices = [
        (moves, acceptance) for moves in ("default", "thesis") for acceptance in ("annealing", "improve-or-equal")
    ]
    verdict = Verdict("conference", *(", ".join(choice) for choice in choices))
    for name in names or ("GECCO19", "GECCO23", "ISF22", "OR60"):
        scores = [
            optimised(
                book(name),
                "--method",
                "hyper-heuristic",
                "--time-limit",
                5,
                "--heuristics",
                moves,
                "--acceptance",
                rule,
            ).data["objective"]
            for moves, rule in choices
        ]
        verdict.row(scores[0] == min(scores), name, *scores)
    return verdict.status


if __name__ == "__main__":
    suites = {suite.__name__: suite for suite in (quick, auto, matheuristic, overlap, invariance, heuristics)}
    if len(sys.argv) < 2 or sys.argv[1] not in suites:
        sys.exit(__doc__)
    prepare()
    sys.exit(suites[sys.argv[1]](sys.argv[2:]))
