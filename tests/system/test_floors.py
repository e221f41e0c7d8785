"""The architecture, as docs/architecture.md states it: a floor includes only floors below it."""

import re
import unittest

from support import CHECKOUT

LEVELS = {"base": 0, "formula": 1, "model": 2, "sweep": 3, "variational": 3, "tables": 3, "discrete": 4,
          "continuum": 4, "diagnostics": 5, "analysis": 6, "io": 7, "study": 8, "shell": 9,
          "command": 10, "report": 10, "runner": 10}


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
