"""The architecture, as docs/internals/architecture.md states it: a folder includes only those below it."""

import re
import unittest

from support import CHECKOUT

PARTS = {"core": {"base": 0, "formula": 1, "model": 2, "sweep": 3, "energy": 3, "discrete": 4, "continuum": 4},
         "methods": {"accurate": 5, "ascent": 5, "corridor": 5, "bracket": 6, "polish": 7, "methods": 8,
                     "diagnostics": 9},
         "pipeline": {"tables": 10, "ensemble": 10, "analysis": 11, "io": 12, "study": 13},
         "programs": {"shell": 14, "command": 15, "report": 15, "runner": 15}}
LEVELS = {folder: level for part in PARTS.values() for folder, level in part.items()}
# No public header moves, so these lie in another folder than the code that they declare.
DECLARES = {"variational/energy": "energy", "variational/bracket": "bracket", "variational/polish": "polish"}
SOURCES = [file for root in ("src", "programs") for file in CHECKOUT.glob(f"lib/{root}/**/*.?pp")]
FILES = SOURCES + list(CHECKOUT.glob("lib/include/dlpp/*/*.hpp"))
MOVED = [file for file in FILES if file.read_text().startswith("// The earlier path of this header.")]


def folder_of(name):
    return DECLARES.get(name, name.split("/")[0])


class Floors(unittest.TestCase):
    def test_every_folder_is_in_its_part(self):
        found = {(file.parent.parent.name, file.parent.name) for file in SOURCES}
        self.assertEqual(found, {("src" if folder == part else part, folder) for part in PARTS for folder in PARTS[part]})

    def test_every_include_points_down(self):
        for file in set(FILES) - set(MOVED):
            own = folder_of(f"{file.parent.name}/{file.stem}")
            included = re.findall(r'^#include (?:<dlpp/|")(\w+/\w+)', file.read_text(), re.M)
            for other in set(map(folder_of, included)) - {own}:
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
