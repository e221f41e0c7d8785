"""Every link within the manual leads to a file, and to a heading in it."""

import re
import unittest

from support import CHECKOUT, code_blocks


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    plain = (re.sub(r"[^\w\- ]", "", one).lower() for one in headings)
    return {one.replace(" ", "-") for one in plain}


class Links(unittest.TestCase):
    def test_the_readme_shows_lambda1_as_it_stands(self):
        source = (CHECKOUT / "experiments/lambda1.cpp").read_text()
        self.assertEqual(code_blocks("README.md", "cpp"), [source])

    def test_no_link_is_broken(self):
        pages = [*CHECKOUT.glob("*.md"), *CHECKOUT.glob("[de]*/**/*.md")]
        for page in pages:
            for link in re.findall(r"\]\(([^:) ]+)\)", page.read_text()):
                with self.subTest(page=page.name, link=link):
                    name, _, anchor = link.partition("#")
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors(target))
