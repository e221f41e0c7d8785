"""The architecture, as docs/architecture.md states it: a folder includes only those below it."""

import re
import unittest

from support import CHECKOUT

LEVELS = {"base": 0, "formula": 1, "model": 2, "sweep": 3, "variational": 3, "tables": 3, "accurate": 4,
          "discrete": 5, "continuum": 5, "corridor": 6, "diagnostics": 6, "ensemble": 7, "analysis": 8, "io": 9,
          "study": 10, "shell": 11, "command": 12, "report": 12, "runner": 12}
FILES = [file for root in ("src", "programs", "include/dlpp") for file in CHECKOUT.glob(f"lib/{root}/*/*.?pp")]
MOVED = [file for file in FILES if file.read_text().startswith("// The earlier path of this header.")]


class Floors(unittest.TestCase):
    def test_every_include_points_down(self):
        self.assertEqual({file.parent.name for file in FILES}, set(LEVELS))
        for file in set(FILES) - set(MOVED):
            own = file.parent.name
            for other in set(re.findall(r'^#include (?:<dlpp/|")(\w+)/', file.read_text(), re.M)) - {own}:
                self.assertLess(LEVELS[other], LEVELS[own], f"{file} includes {other}")

    def test_earlier_paths_lead_to_their_headers_and_are_left_to_users(self):
        sources = "".join(file.read_text() for file in FILES)
        for old in MOVED:
            (new,) = re.findall(r"#include <(.*)>", old.read_text())
            self.assertIn(CHECKOUT / "lib/include" / new, set(FILES) - set(MOVED))
            self.assertTrue(new.endswith("/" + old.name), old)
            self.assertFalse(f"<dlpp/{old.parent.name}/{old.name}>" in sources, f"the library includes {old}")

    def test_public_headers_stay_light(self):
        for file in CHECKOUT.glob("lib/include/**/*.hpp"):
            self.assertNotRegex(file.read_text(), r'#include ("|<(hwy|tbb|boost|nlohmann|mpi))', file)
