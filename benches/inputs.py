"""Seeded inputs, in the formats of Nerode and of its peers."""

import random
from dataclasses import dataclass
from pathlib import Path

SYMBOLS = "ab"


@dataclass
class Automaton:
    """State 0 starts."""

    moves: list[tuple[int, str, int]]
    accepting: set[int]

    def listed(self) -> str:
        head = f"alphabet: a, b\nstart: q0\naccept: {', '.join(f'q{state}' for state in sorted(self.accepting))}\n"
        return head + "".join(f"q{source} {symbol} -> q{target}\n" for source, symbol, target in self.moves)

    def att(self) -> str:
        moves = "".join(f"{source}\t{target}\t{symbol}\t{symbol}\n" for source, symbol, target in sorted(self.moves))
        return moves + "".join(f"{state}\n" for state in sorted(self.accepting))

    def jflap(self, rng: random.Random) -> str:
        """As JFLAP 7 saves it."""
        lines = ["<structure>", "\t<type>fa</type>", "\t<automaton>", "\t\t<!--The list of states.-->"]
        for state in sorted({source for source, _, _ in self.moves}):
            lines += [f'\t\t<state id="{state}" name="q{state}">']
            lines += [f"\t\t\t<{axis}>{rng.randrange(700)}.0</{axis}>" for axis in "xy"]
            lines += ["\t\t\t<initial/>"] * (state == 0) + ["\t\t\t<final/>"] * (state in self.accepting)
            lines += ["\t\t</state>"]
        lines += ["\t\t<!--The list of transitions.-->"]
        for source, symbol, target in rng.sample(self.moves, len(self.moves)):
            lines += ["\t\t<transition>", f"\t\t\t<from>{source}</from>", f"\t\t\t<to>{target}</to>"]
            lines += [f"\t\t\t<read>{symbol}</read>", "\t\t</transition>"]
        head = '<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with JFLAP 7.1.-->'
        return head + "&#13;\n".join([*lines, "\t</automaton>", "</structure>"])


def random_dfa(rng: random.Random, states: int) -> Automaton:
    """Every state is reachable, and some but not all accept."""
    targets = [rng.randrange(states) for _ in range(2 * states)]
    for state in range(1, states):
        targets[2 * (state - 1) + rng.randrange(2)] = state
    moves = [(cell // 2, SYMBOLS[cell % 2], target) for cell, target in enumerate(targets)]
    return Automaton(moves, set(rng.sample(range(states), states // 2)))


def attempt(rng: random.Random, reference: Automaton, most_states: int) -> Automaton:
    """The reference with some states split in two and, half of the time, one to three slips."""
    targets, accepting = [target for _, _, target in reference.moves], set(reference.accepting)
    for _ in range(rng.randint(0, min(3, most_states - len(targets) // 2))):
        cell, new = rng.randrange(len(targets)), len(targets) // 2
        old = targets[cell]
        targets += targets[2 * old : 2 * old + 2]
        targets[cell] = new
        accepting |= {new} if old in accepting else set()
    states = len(targets) // 2
    for _ in range(rng.choice([0, 0, 0, 0, 1, 1, 2, 3])):
        if rng.random() < 0.3:
            accepting ^= {rng.randrange(states)}
        else:
            targets[rng.randrange(2 * states)] = rng.randrange(states)
    return Automaton([(cell // 2, SYMBOLS[cell % 2], target) for cell, target in enumerate(targets)], accepting)


def course(folder: Path, students: int, exercises: int = 10, most_states: int = 15) -> Path:
    """A course with a class of JFLAP files, no two alike. It is written once, and kept."""
    if not (folder / "grader.toml").exists():
        rng = random.Random(1)
        references = [random_dfa(rng, 3 + number % (most_states - 5)) for number in range(exercises)]
        for name in ["exercises", "references", *(f"class/s{student:05}" for student in range(students))]:
            (folder / name).mkdir(parents=True, exist_ok=True)
        for number, reference in enumerate(references):
            (folder / f"references/q{number}.jff").write_text(reference.jflap(rng))
            exercise = f"alphabet = ['a', 'b']\nanswer = 'dfa'\n[reference]\nautomaton = '''\n{reference.listed()}'''\n"
            (folder / f"exercises/q{number}.toml").write_text(exercise)
        for student in range(students):
            for number, reference in enumerate(references):
                answer = attempt(rng, reference, most_states).jflap(rng)
                (folder / f"class/s{student:05}/q{number}.jff").write_text(answer)
    set_credit(folder, "all-or-nothing")
    return folder


REGEXES = [
    "(a|b)*abb",
    "b*(ab*ab*)*",
    "(a|ba)*b?",
    "(a|b)*a(a|b)(a|b)",
    "a(a|b)*b|b(a|b)*a",
    "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*",
    "a*ba*ba*",
    "((a|b)(a|b)(a|b))*",
    "(a|b)*(aa|bb)(a|b)*",
    "b*(abb*)*",
]


def mistyped(rng: random.Random, regex: str) -> str:
    """The regex with up to three slips."""
    for _ in range(rng.choice([0, 1, 1, 2, 3])):
        at = rng.choice([at for at, sign in enumerate(regex) if sign in "ab*"])
        regex = regex[:at] + ("" if regex[at] == "*" else rng.choice(["a", "b", "ab", "b*", "(a|b)"])) + regex[at + 1 :]
    return regex


def regex_course(folder: Path, students: int, copies: int) -> Path:
    """A class of typed regexes, each of which just `copies` students give."""
    (folder / "exercises").mkdir(parents=True, exist_ok=True)
    rng = random.Random(3)
    for number, regex in enumerate(REGEXES):
        (folder / f"exercises/q{number}.toml").write_text(f"alphabet = ['a', 'b']\nreference.regex = '{regex}'\n")
        answers = [f"{mistyped(rng, regex)}  # {student}\n" for student in range(students)]
        for student, answer in enumerate(random.Random(number).sample(answers * copies, students * copies)):
            (folder / f"class/s{student:05}").mkdir(parents=True, exist_ok=True)
            (folder / f"class/s{student:05}/q{number}.txt").write_text(answer)
    set_credit(folder, "partial")
    return folder


def set_credit(folder: Path, credit: str) -> None:
    (folder / "grader.toml").write_text(f"format = 1\nsubmissions = 'class'\n[defaults]\ncredit = '{credit}'\n")


def _chain(first: int, steps: int) -> list[tuple[int, str, int]]:
    return [(state, symbol, state + 1) for state in range(first, first + steps) for symbol in SYMBOLS]


_LOOP = [(0, "a", 0), (0, "b", 0)]


def nth_from_end(n: int) -> Automaton:
    return Automaton([*_LOOP, (0, "a", 1), *_chain(1, n - 1)], {n})


def crossed_tails(n: int) -> Automaton:
    """The language of `nth_from_end`, with two tails whose b-moves cross."""
    moves = [*_LOOP, (0, "a", 1)]
    for state in range(1, n):
        moves += [(state, "a", state + 1), (state + n, "a", state + n + 1)]
        moves += [(state, "b", state + n + 1), (state + n, "b", state + 1)]
    return Automaton(moves, {n, 2 * n})


def either_nth_from_end(n: int) -> Automaton:
    return Automaton([*_LOOP, (0, "a", 1), (0, "b", n + 1), *_chain(1, n - 1), *_chain(n + 1, n - 1)], {n, 2 * n})


def at_least(n: int) -> Automaton:
    return Automaton([*_LOOP, *_chain(0, n)], {n})
