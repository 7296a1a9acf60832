"""Grades a class with automata-lib: `automata_lib.py COURSE PROCESSES` prints each shortest counterexample's length."""

import multiprocessing
import sys
from pathlib import Path
from xml.etree import ElementTree

from automata.base import config
from automata.fa.dfa import DFA

# Its documented settings for speed.
config.should_validate_automata = False
config.allow_mutable_automata = True


def read(path: Path) -> DFA:
    root = ElementTree.parse(path).getroot()
    states = {state.attrib["id"]: state for state in root.iter("state")}
    moves: dict[str, dict[str, str]] = {state: {} for state in states}
    for move in root.iter("transition"):
        moves[move.findtext("from", "")][move.findtext("read", "")] = move.findtext("to", "")
    start, accepting = (
        {id for id, state in states.items() if state.find(tag) is not None} for tag in ("initial", "final")
    )
    return DFA(
        states=set(states),
        input_symbols={"a", "b"},
        transitions=moves,
        initial_state=start.pop(),
        final_states=accepting,
    )


REFERENCES = {path.stem: read(path) for path in Path(sys.argv[1], "references").iterdir()}


def grade(path: Path) -> str:
    reference, answer = REFERENCES[path.stem], read(path)
    if reference == answer:
        return f"{path.parent.name} {path.stem} None"
    difference = reference.symmetric_difference(answer, minify=False)
    return f"{path.parent.name} {path.stem} {difference.minimum_word_length()}"


if __name__ == "__main__":
    paths, processes = sorted(Path(sys.argv[1], "class").glob("*/*.jff")), int(sys.argv[2])
    if processes == 1:
        print("\n".join(map(grade, paths)))
    else:
        with multiprocessing.get_context("fork").Pool(processes) as pool:
            print("\n".join(pool.map(grade, paths)))
