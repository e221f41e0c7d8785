#!/usr/bin/env python3
"""Plants one-line bugs in a copy of the library, and counts those that the
unit tests notice. The same seed and sources give the same mutants."""

import argparse
import os
import random
import re
import resource
import shutil
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

CHECKOUT = Path(__file__).resolve().parent.parent
COPIED = ["CMakeLists.txt", "lib", "tests", "figures/style", "data/reference"]
TARGETS = ["analysis/*.cpp", "diagnostics/*.cpp",
           "continuum/*.cpp", "energy/*.cpp", "ascent/*.cpp",
           "bracket/*.cpp", "polish/*.cpp", "solve.cpp",
           "accurate/*.cpp", "corridor/*.cpp", "ensemble/*.cpp",
           "discrete/*.cpp", "model/*.cpp", "sweep/*.cpp", "io/tables.cpp",
           "study/comparison.cpp", "formula/interval.cpp", "formula/plane.cpp",
           "formula/bounds.cpp", "formula/quotient.cpp", "formula/jumps.cpp"]

# A pattern, and what takes its place. clang-format puts spaces around binary
# operators, and none inside the brackets of a template.
SWAPS = [(" + ", " - "), (" * ", " / "), (" += ", " -= "), (" *= ", " /= "),
         (" < ", " >= "), (" > ", " <= "), (" == ", " != "), (" && ", " || "),
         ("std::min(", "std::max("), ("std::min<", "std::max<")]
RULES = [(re.escape(old), new) for a, b in SWAPS
         for old, new in [(a, b), (b, a)]] + [
    (r"\.x\b", ".y"), (r"\.y\b", ".x"), (r"\.i\b", ".j"), (r"\.j\b", ".i"),
    (r"\((\w+), (\w+)\)", r"(\2, \1)"),
    (r"std::(abs|sqrt)\(", "("),
    (r"(?<![\w.])(?<!\de-)\d+U?(?![\w.'])", r"(\g<0> + 1)"),
    (r"(?<![\w.])\d+(\.\d+(e-?\d+)?|e-?\d+)\b", r"(10 * \g<0>)"),
]
# Comments, directives, text, and the checks that end in an error message.
LEFT_ALONE = re.compile(
    r'//[^\n]*|/\*.*?\*/|^#[^\n]*|"(?:\\.|[^"\\])*"'
    r'|\b(?:require|refuse|throw|static_assert)\b.*?;$', re.S | re.M)


class Mutant(NamedTuple):
    path: Path
    line: int
    before: str
    after: str

    def applied_to(self, text: str) -> str:
        lines = text.split("\n")
        lines[self.line - 1] = self.after
        return "\n".join(lines)


def mutants_of(path: Path) -> list[Mutant]:
    text = path.read_text()
    code = LEFT_ALONE.sub(lambda found: re.sub(".", "@", found[0]), text)
    mutants = []
    for k, (line, bare) in enumerate(zip(text.split("\n"), code.split("\n"))):
        for pattern, new in RULES:
            for at in re.finditer(pattern, bare):
                after = line[:at.start()] + at.expand(new) + line[at.end():]
                if after != line:
                    mutants.append(Mutant(path, k + 1, line, after))
    return mutants


def draw(sources: Path, seed: int) -> Iterator[Mutant]:
    """Draws the file first, so that long files do not swamp the others."""
    dice = random.Random(seed)
    pools = [mutants_of(path) for pattern in TARGETS
             for path in sorted(sources.rglob(pattern))]
    while pools := [pool for pool in pools if pool]:
        pool = dice.choice(pools)
        yield pool.pop(dice.randrange(len(pool)))


def files_in(root: Path) -> set[Path]:
    return {path.relative_to(root) for name in COPIED
            for path in [root / name, *(root / name).rglob("*")]
            if path.is_file()}


def copy_checkout(copy: Path) -> None:
    """Writes only what differs, so that a second run compiles little."""
    wanted = files_in(CHECKOUT)
    for name in files_in(copy) - wanted:
        (copy / name).unlink()
    for name in wanted:
        content, path = (CHECKOUT / name).read_bytes(), copy / name
        if not path.exists() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)


def limit_resources() -> None:
    """A mutant may allocate without end, or crash."""
    resource.setrlimit(resource.RLIMIT_DATA, (4 << 30, 4 << 30))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


class Workshop:
    """A copy of the sources, with its build."""

    def __init__(self, folder: Path, jobs: int) -> None:
        self.folder, self.jobs = folder, jobs
        self.copy = folder / "dlpp-copy"
        self.log = folder / "last.log"
        self.seconds: dict[Path, float] = {}  # of each test file, unmutated

    def run(self, *command: str | Path) -> bool:
        with self.log.open("w") as log:
            return subprocess.run(command, cwd=self.copy, stdout=log,
                                  stderr=log).returncode == 0

    def compiles(self, target: str) -> bool:
        return self.run("cmake", "--build", "build", "--target", target,
                        f"-j{self.jobs}")

    def passes(self, test: Path, seconds: float) -> bool:
        scratch = self.copy / "tmp"
        shutil.rmtree(scratch, ignore_errors=True)
        scratch.mkdir()
        with self.log.open("w") as log:
            return subprocess.run(
                [self.copy / "build/bin/dlpp-tests", "--abort",
                 "--filenames-as-tags", f"[#{test.stem}]~[many]"],
                cwd=scratch, env=os.environ | {"TMPDIR": str(scratch)},
                stdout=log, stderr=log, timeout=seconds,
                preexec_fn=limit_resources).returncode == 0

    def prepare(self) -> None:
        copy_checkout(self.copy)
        # The strict build compiles each file alone; -w lifts its warnings.
        if not (self.run("cmake", "-B", "build", "-G", "Ninja",
                         "-DDLPP_STRICT=ON", "-DDLPP_USE_MPI=OFF",
                         "-DDLPP_BUILD_EXPERIMENTS=OFF",
                         "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG -w")
                and self.compiles("dlpp_tests")):
            sys.exit(f"The unmutated sources do not build; see {self.log}")
        for test in sorted(self.copy.glob("tests/unit/*.cpp")):
            start = time.monotonic()
            if not self.passes(test, 3600):
                sys.exit(f"{test.name} fails unmutated; see {self.log}")
            self.seconds[test] = time.monotonic() - start

    def likely_first(self, source: Path) -> list[Path]:
        """The test files, by their time for each use of the source's names."""
        names = {source.stem, *re.findall(r"^\w.*?(\w+)\(",
                                          source.read_text(), re.M)}

        def cost(test: Path) -> float:
            words = set(re.findall(r"\w+", test.read_text()))
            return self.seconds[test] / (0.2 + len(names & words))
        return sorted(self.seconds, key=cost)

    def fate(self, mutant: Mutant) -> tuple[str, str]:
        """What became of a mutant, and in which test file."""
        original = mutant.path.read_text()
        try:
            mutant.path.write_text(mutant.applied_to(original))
            if not self.compiles("dlpp"):
                return "does not compile", ""
            for test in self.likely_first(mutant.path):
                try:
                    if not self.passes(test, 10 + 5 * self.seconds[test]):
                        return "killed", test.name
                except subprocess.TimeoutExpired:
                    return "killed by a time-out", test.name
            return "SURVIVED", ""
        finally:
            mutant.path.write_text(original)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=40,
                        help="how many mutants that compile (default 40)")
    parser.add_argument("--jobs", type=int, default=2,
                        help="compilers at once (default 2)")
    parser.add_argument("--folder", type=Path,
                        default=CHECKOUT / "build/mutants",
                        help="for the copy (default build/mutants)")
    options = parser.parse_args()
    if min(options.count, options.jobs) < 1:
        parser.error("--count and --jobs must be at least 1")
    folder = options.folder.resolve()
    if any(folder.is_relative_to(CHECKOUT / name) for name in COPIED):
        parser.error("--folder must lie outside the sources that are copied")

    workshop = Workshop(folder, options.jobs)
    print("Building and testing the unmutated copy", flush=True)
    workshop.prepare()
    fates: Counter[str] = Counter()
    for mutant in draw(workshop.copy / "lib/src", options.seed):
        fate, test = workshop.fate(mutant)
        fates[fate] += 1
        print(f"{mutant.path.relative_to(workshop.copy)}:{mutant.line}: "
              f"{fate}{test and ' in ' + test}\n"
              f"  - {mutant.before.strip()}\n  + {mutant.after.strip()}",
              flush=True)
        if fates.total() - fates["does not compile"] == options.count:
            break
    killed = fates["killed"] + fates["killed by a time-out"]
    print(f"Seed {options.seed}: {killed} of {killed + fates['SURVIVED']} "
          f"killed, {fates['killed by a time-out']} of them by a time-out. "
          f"{fates['does not compile']} more did not compile.")


if __name__ == "__main__":
    main()
