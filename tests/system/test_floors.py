"""The architecture, as docs/architecture.md states it: a floor includes only floors below it."""

import re
import unittest

from support import CHECKOUT

LEVELS = {"base": 0, "formula": 1, "model": 2, "sweep": 3, "variational": 3, "tables": 3, "discrete": 4,
          "continuum": 4, "analysis": 5, "diagnostics": 5, "io": 6, "study": 7, "shell": 8,
          "command": 9, "report": 9, "runner": 9}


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
