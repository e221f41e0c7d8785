"""The architecture, as docs/architecture.md states it: a folder includes only those below it."""

import re
import unittest

from support import CHECKOUT

LEVELS = {"base": 0, "formula": 1, "model": 2, "sweep": 3, "variational": 3, "tables": 3, "accurate": 4,
          "discrete": 5, "continuum": 5, "corridor": 6, "diagnostics": 6, "analysis": 7, "io": 8, "study": 9,
          "shell": 10, "command": 11, "report": 11, "runner": 11}


class Floors(unittest.TestCase):
    def test_every_include_points_down(self):
        files = [file for root in ("src", "programs", "include/dlpp")
                 for file in CHECKOUT.glob(f"lib/{root}/*/*.?pp")]
        self.assertEqual({file.parent.name for file in files}, set(LEVELS))
        for file in files:
            own = file.parent.name
            for other in set(re.findall(r'^#include (?:<dlpp/|")(\w+)/', file.read_text(), re.M)) - {own}:
                self.assertLess(LEVELS[other], LEVELS[own], f"{file} includes {other}")

    def test_public_headers_stay_light(self):
        for file in CHECKOUT.glob("lib/include/**/*.hpp"):
            self.assertNotRegex(file.read_text(), r'#include ("|<(hwy|tbb|boost|nlohmann|mpi))', file)
