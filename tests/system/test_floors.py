"""The architecture, as docs/architecture.md states it: a floor includes only floors below it."""

import re
import unittest

from support import CHECKOUT

LEVELS = {"base": 0, "model": 1, "sweep": 2, "discrete": 3, "continuum": 3, "analysis": 4, "io": 5,
          "study": 6, "command": 7, "report": 7, "runner": 7}


class Floors(unittest.TestCase):
    def test_every_include_points_down(self):
        files = [*CHECKOUT.glob("lib/src/*/*.?pp"), *CHECKOUT.glob("lib/include/dlpp/*/*.hpp")]
        self.assertEqual({file.parent.name for file in files}, set(LEVELS))
        for file in files:
            own = file.parent.name
            for other in set(re.findall(r'^#include (?:<dlpp/|")(\w+)/', file.read_text(), re.M)) - {own}:
                self.assertLess(LEVELS[other], LEVELS[own], f"{file} includes {other}")

    def test_public_headers_stay_light(self):
        for file in CHECKOUT.glob("lib/include/**/*.hpp"):
            self.assertNotRegex(file.read_text(), r'#include ("|<(hwy|tbb|boost|nlohmann|mpi))', file)
