"""Runs Nerode beside its peers, checks that all give the same answers, and prints a table."""

import json
import random
import re
import shutil
import statistics
import sys
import tomllib
from collections.abc import Callable
from pathlib import Path

import inputs
from measure import Command, Measurement, in_turn, measure

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target/bench"
NERODE = ROOT / "target/release/nerode"


def row(work: str, own: object, other: object = "", result: object = "") -> None:
    print(f"| {work} | {own} | {other} | {result} |", flush=True)


def agree(own: object, other: object, work: str) -> None:
    if own != other:
        raise SystemExit(f"the answers differ on: {work}")


def ratio(slower: Measurement, faster: Measurement) -> str:
    return f"{slower.seconds / faster.seconds:.1f}×"


def grade(*arguments: str | Path, feedback: str = "counterexample") -> Command:
    return [NERODE, "grade", "--json", "--feedback", feedback, *arguments]


def shortest_lengths(run: Measurement) -> list[str]:
    lines = []
    for result in json.loads(run.output)["results"]:
        words = result.get("wrongly_rejected", []) + result.get("wrongly_accepted", [])
        agree(result["verdict"], "incorrect" if words else "correct", result["file"])
        lines.append(f"{result['student']} {result['exercise']} {min(map(len, words), default=None)}")
    return lines


def a_class() -> None:
    course = inputs.course(WORK / "class-10000", 1000)
    partial = inputs.course(WORK / "class-partial", 0)
    inputs.set_credit(partial, "partial")
    shutil.make_archive(str(course / "class"), "zip", course / "class")
    peer_script: Command = [sys.executable, "-B", ROOT / "benches/automata_lib.py", "."]
    commands: list[Command] = [
        grade(),
        grade("--jobs", "1"),
        grade("class.zip"),
        grade("class", "--course", partial, feedback="solution"),
        ["sh", "-c", "find class -type f -exec cat {} + >/dev/null"],
        [*peer_script, "1"],
        [*peer_script, "2"],
    ]
    bare, alone, zipped, full, reading, *peers = in_turn(commands, course, 9)
    for work, run in [("10,000 JFLAP files, counterexamples", bare), ("the same, repairs and partial credit", full)]:
        for peer, processes in zip(peers, ["one process", "two"], strict=True):
            agree(shortest_lengths(run), peer.output.splitlines(), work)
            row(work, run, f"automata-lib, {processes}: {peer}", ratio(peer, run))
    agree([alone.output, zipped.output], [bare.output] * 2, "one thread, and a zip")
    row("the same files, only read", bare, f"`cat`: {reading}", f"{ratio(bare, reading)} the time")
    row("two threads against one", bare, f"one thread: {alone}", ratio(alone, bare))
    row("the same files in one zip", zipped, f"the folder: {bare}", f"{ratio(zipped, bare)} the time")


def reports() -> None:
    course = inputs.course(WORK / "class-10000", 1000)
    row("10,000 JFLAP files, with `--out`", measure([NERODE, "grade", "--out", "out"], course, 3))


def repeats() -> None:
    courses = [inputs.regex_course(WORK / f"regexes-{copies}", 100, copies) for copies in (1, 10)]
    once, repeated = in_turn([grade("--course", course, feedback="solution") for course in courses], WORK, 3)
    scores = [[result["score"] for result in json.loads(run.output)["results"]] for run in (once, repeated)]
    agree(sorted(scores[0] * 10), sorted(scores[1]), "repeated answers")
    row("1,000 regexes ten times over", repeated, f"once: {once}", f"{ratio(repeated, once)} the time")


def scaling() -> None:
    courses = [inputs.course(WORK / f"class-{10 * students}", students) for students in (1000, 10000)]
    small, large = in_turn([grade("--course", course) for course in courses], WORK, 9)
    row("100,000 answers", large, f"10,000: {small}", f"{ratio(large, small)} the time")


def against_foma(work: str, automaton: inputs.Automaton) -> None:
    (WORK / "own.txt").write_text(automaton.listed())
    (WORK / "foma.att").write_text(automaton.att())
    limits = "budget = 100_000_000_000\nfile_bytes = 1_000_000_000\nstates = 10_000_000\nrules = 10_000_000"
    (WORK / "raised/exercises").mkdir(parents=True, exist_ok=True)
    (WORK / "raised/grader.toml").write_text(f"format = 1\n[limits]\n{limits}\n")
    steps = ["read att ../foma.att", "determinize net", "minimize net", "print size"]
    foma = ["foma", "-q", *(word for step in steps for word in ("-e", step)), "-s"]
    own, peer = in_turn([[NERODE, "info", "../own.txt", "--json", "--length", "0"], foma], WORK / "raised", 5)
    agree(json.loads(own.output)["minimal_states"], int(re.findall(r"(\d+) states", peer.output)[-1]), work)
    row(work, own, f"foma: {peer}", ratio(peer, own))


def minimizing() -> None:
    for n in (18, 20):
        against_foma(f"determinize and minimize, n = {n}", inputs.nth_from_end(n))
    against_foma("minimize a million states", inputs.random_dfa(random.Random(2), 1_000_000))


def hard_families() -> None:
    any_symbol = "(a|b)"
    tail = f"{any_symbol}*a{any_symbol}"
    pairs = {
        "crossed tails, automata": (inputs.nth_from_end(60).listed(), inputs.crossed_tails(60).listed()),
        "two tails, regexes": (f"{tail}{{59}}", f"{tail}{{58}}a|{tail}{{58}}b"),
        "either symbol, automata": (inputs.either_nth_from_end(60).listed(), inputs.at_least(60).listed()),
        "either symbol, regexes": (
            f"{tail}{{59}}|{any_symbol}*b{any_symbol}{{59}}",
            f"{any_symbol}*{any_symbol}{{60}}",
        ),
    }
    for work, texts in pairs.items():
        for name, text in zip(["left.txt", "right.txt"], texts, strict=True):
            (WORK / name).write_text(text)
        run = measure([NERODE, "equiv", "left.txt", "right.txt", "--json"], WORK, 3)
        agree(json.loads(run.output)["verdict"], "correct", work)
        row(f"n = 60: {work}", run)


def one_check() -> None:
    course = inputs.course(WORK / "exercises-200", 1, exercises=200)
    row("`check` among 200 exercises", measure([NERODE, "check", "q7", "class/s00000/q7.jff"], course, 51))


def each_check(work: str, runs: list[Measurement]) -> None:
    times = [run.seconds * 1000 for run in runs]
    row(f"{work}, {len(runs)} answers", f"median {statistics.median(times):.1f} ms, most {max(times):.0f} ms")


def feedback() -> None:
    course = inputs.course(WORK / "small", 30, most_states=10)
    inputs.set_credit(course, "partial")
    flags = ["--feedback", "solution", "--json"]
    runs = [measure([NERODE, "check", path.stem, path, *flags], course, 1) for path in course.glob("class/*/*")]
    each_check("full feedback on wrong DFAs of up to 10 states", [run for run in runs if '"incorrect"' in run.output])


def context_free() -> None:
    course, runs = WORK / "context-free", []
    (course / "exercises").mkdir(parents=True, exist_ok=True)
    inputs.set_credit(course, "all-or-nothing")
    for language in tomllib.loads((ROOT / "tests/context-free/answers.toml").read_text())["language"]:
        exercise = f"alphabet = {language['alphabet']}\nreference.grammar = '''{language['reference']}'''"
        (course / "exercises/q.toml").write_text(exercise)
        for answer in language["right"] + language["wrong"]:
            (course / "q.txt").write_text(answer)
            runs.append(measure([NERODE, "check", "q", "q.txt", "--json"], course, 1))
    results = [json.loads(run.output)["results"][0] for run in runs]
    likely = [run for run, result in zip(runs, results, strict=True) if result["verdict"] == "likely-correct"]
    each_check("context-free `check`", runs)
    each_check("those left at `likely-correct`", likely)
    row(
        "the least length that those are checked to",
        min(each["checked_up_to"] for each in results if each.get("checked_up_to")),
    )


GROUPS: dict[str, Callable[[], None]] = {
    "class": a_class,
    "reports": reports,
    "repeats": repeats,
    "scaling": scaling,
    "minimize": minimizing,
    "hard": hard_families,
    "check": one_check,
    "feedback": feedback,
    "context-free": context_free,
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(GROUPS):
        raise SystemExit(f"the groups are {', '.join(GROUPS)}")
    print("| Work | Nerode | Beside | Ratio |\n|---|---|---|---|")
    for group in sys.argv[1:] or GROUPS:
        GROUPS[group]()
