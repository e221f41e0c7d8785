"""Pictures, whatever their texts and surroundings. tests/machines.sh runs
these under the newest gnuplot too."""

import os
import random
import re
import shutil
import signal
import xml.etree.ElementTree as xml
from concurrent.futures import ThreadPoolExecutor

from support import CHECKOUT, DLPP, Case

PLOT = DLPP, "plot", "--n", 20
PRINTABLE = [chr(code) for code in range(32, 127)] + list("μé→")


class Texts(Case):
    def test_every_character_is_text_in_a_title_and_in_a_name(self):
        """Each stands first, last, and before a digit that could join it."""

        def draw(k):
            c = PRINTABLE[k]
            title = f"{c}1 {c}{c}8 a{c}"
            name = f"{k}/{title.replace('/', '')}.svg"
            (self.folder / str(k)).mkdir()
            self.call(*PLOT, f"--title={title}", f"--out={name}")
            texts = xml.parse(self.folder / name).getroot().itertext()
            self.assertIn(title.split(), [text.split() for text in texts])
            self.assertEqual(len(self.contents(str(k))), 5)

        marks = [k for k, c in enumerate(PRINTABLE) if not c.isalnum()]
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(draw, marks + [95, 96]))
        title = "".join(PRINTABLE[1:])
        self.call(*PLOT, "--title", title, "--out", "all.svg")
        texts = xml.parse(self.folder / "all.svg").getroot().itertext()
        self.assertIn(title, [text.strip() for text in texts])

    def test_an_escape_of_gnuplot_or_xml_is_text_in_a_title(self):
        title = r"a[b[0]]>1 \U+221E \\U+41 &#x41; &#xZ &amp; <![CDATA[ ]]]>>"
        for name in "p.png", "p.svg":
            self.call(*PLOT, "--title", title, "--out", name)
        texts = xml.parse(self.folder / "p.svg").getroot().itertext()
        self.assertIn(title, [text.strip() for text in texts])

    def test_a_colon_changes_nothing_else_in_a_png(self):
        self.call(*PLOT, "--out", "run:1.png")
        self.call(*PLOT, "--out", "run1.png")
        files = self.contents()
        self.assertEqual(files["run:1.png"], files["run1.png"])

    def test_a_title_that_is_no_text_is_refused(self):
        for title in "a\x01b", "a\udcffb":
            self.refused(
                "title", *PLOT[1:], "--title", title, "--out", "p.svg"
            )


class Surroundings(Case):
    def with_gnuplot(self, script):
        (self.folder / "gnuplot").write_text(f"#!/bin/sh\n{script}\n")
        (self.folder / "gnuplot").chmod(0o755)
        return {"PATH": f"{self.folder}:{os.environ['PATH']}"}

    def test_a_parent_may_ignore_its_children(self):
        def ignore():
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)

        self.call(*PLOT, "--out", "p.png", preexec_fn=ignore)
        self.assertTrue(self.contents()["p.png"].startswith(b"\x89PNG"))
        self.refused(
            "status 3", *PLOT[1:], "--out", "q.png",
            status=1, preexec_fn=ignore, env=self.with_gnuplot("exit 3"),
        )  # fmt: skip

    def test_a_failure_names_only_what_was_seen(self):
        done = self.refused(
            "no whole picture", *PLOT[1:], "--out", "p.png",
            status=1, env=self.with_gnuplot("echo half > p.png"),
        )  # fmt: skip
        self.assertNotIn("disk", done.stderr)


class Style(Case):
    """Scripts that call figures/style/, on small tables of two media."""

    def setUp(self):
        super().setUp()
        style = "figures/style"
        shutil.copytree(CHECKOUT / style, self.folder / style)
        for data, top, spacing in ("a_", 6, 0.25), ("b_", 2, 0.5):
            tables = {
                "mean": "x,y,mean\n0.25,0.25,1\n0.25,0.75,1\n0.75,0.25,1\n"
                f"0.75,0.75,{top}",
                "limit_size": f"n,level_spacing\n10,{spacing}",
                "coarse_size": "n\n10",
                "geodesics_size": "n,samples,eps,twins\n10,3,0.01,0",
                "printed_distance": f"distance\n0.00{top}",
            }
            curves = "limit coarse geodesics curves printed maximisers ends"
            for name in curves.split():
                tables[name] = "x,y\n0,0\n1,1"
            for name, text in tables.items():
                (self.folder / f"{data}{name}.csv").write_text(text + "\n")

    def draw(self, *lines, warning=""):
        """Returns the words of the picture, and what the script printed."""
        script = "\n".join(lines).replace("call '", "call 'figures/style/")
        (self.folder / "f.gp").write_text(script + "\n")
        start = "format = 'svg'; output = 'f.svg'; set print '-'"
        end = "unset multiplot; unset output"
        done = self.call("gnuplot", "-d", "-e", start, "f.gp", "-e", end)
        self.assertRegex(done.stderr, warning or "^$")
        self.picture = xml.parse(self.folder / "f.svg").getroot()
        texts = self.picture.findall(".//{*}text")
        texts = ["".join(text.itertext()) for text in texts]
        words = " ".join(" ".join(texts).split())
        return words, [float(word) for word in done.stdout.split()]

    def two_panels(self, opening, ending):
        return self.draw(
            "show_printed = 1",
            opening,
            "call 'paths.gp' 1 'a_' 'First'",
            "print GPVAL_CB_MIN, GPVAL_CB_MAX",
            "call 'paths.gp' 2 'b_' 'Second'",
            "print GPVAL_CB_MIN, GPVAL_CB_MAX, height",
            ending,
        )

    def give_box(self, data, x, y, top=2):
        rows = [
            f"{s * x},{t * y},{top if s < t else 2}\n"
            for s in (0.25, 0.75)
            for t in (0.25, 0.75)
        ]
        path = self.folder / f"{data}mean.csv"
        path.write_text("x,y,mean\n" + "".join(rows))

    def test_panels_share_a_scale_and_name_their_numbers(self):
        for order in "a_ b_", "b_ a_":
            words, printed = self.two_panels(
                f"call 'panels.gp' 1 2 '{order}'", "call 'legend.gp'"
            )
            self.assertEqual(printed[:4], [0, 6, 0, 6])
        note = "apart largest distance of Algorithm 1 from a maximiser:"
        self.assertIn(f"levels 0.25 {note} 0.006", words)
        self.assertIn(f"levels 0.5 {note} 0.002", words)
        self.assertIn(" 0 2 4 6 ", words + " ")
        for once in "mean μ", "geodesics of 3 samples, N = 10", "ε = 0.01":
            self.assertEqual(words.count(once), 1)

    def test_panels_have_the_shape_of_their_box_and_do_not_overlap(self):
        dice = random.Random(1)
        for _ in range(8):
            rows, columns = dice.randint(1, 4), dice.randint(1, 5)
            boxes = {}
            for data in "a_", "b_":
                x = 10 ** dice.uniform(-2, 2)
                boxes[data] = x, x * dice.uniform(0.2, 3)
                self.give_box(data, *boxes[data], top=3)
            shown = dice.choices(list(boxes), k=rows * columns)
            lines = [f"call 'panels.gp' {rows} {columns} 'a_ b_'"]
            for k, data in enumerate(shown):
                lines += [
                    f"call 'levels.gp' {k + 1} '{data}' 'coarse' 'T'",
                    "print GPVAL_X_MAX, GPVAL_Y_MAX, GPVAL_TERM_XMIN, "
                    "GPVAL_TERM_XMAX, GPVAL_TERM_YMIN, GPVAL_TERM_YMAX",
                ]
            _, printed = self.draw(*lines, "call 'legend.gp'")
            panels = [printed[k:k + 6] for k in range(0, len(printed), 6)]
            self.assertEqual(len(panels), len(shown))
            for k, (x, y, left, right, bottom, top) in enumerate(panels):
                self.assertAlmostEqual(x / boxes[shown[k]][0], 1)
                self.assertAlmostEqual(y / boxes[shown[k]][1], 1)
                # Each of the four sides is rounded to a whole pixel.
                self.assertAlmostEqual(
                    top - bottom, (right - left) * y / x, delta=1 + y / x
                )
                self.assertTrue(0 < left and 0 < bottom)
                self.assertLess(right, float(self.picture.get("width")))
                if k % columns:
                    self.assertGreater(left, panels[k - 1][3])
                if k >= columns:
                    self.assertLess(top, panels[k - columns][4])

    def test_a_legend_keeps_its_entries_apart_and_inside_the_picture(self):
        dice = random.Random(2)
        for _ in range(8):
            texts = [
                f"{k:02}" + "0" * dice.randint(0, 30)
                for k in range(dice.randint(1, 12))
            ]
            self.draw(
                "call 'style.gp' 15 12",
                "set multiplot",
                *[f"eval legend_entry('with lines', '{t}')" for t in texts],
                "call 'legend.gp'",
            )
            spans = []
            for group in self.picture.iter():
                at = re.fullmatch(
                    r"translate\((.*),(.*)\)", group.get("transform", "")
                )
                text = "".join(group.itertext()).strip()
                if at and text in texts:
                    # A digit of STIX is 0.17 cm wide, at 40 pixels a cm.
                    left = float(at[1])
                    spans.append((at[2], left, left + 6.8 * len(text)))
            self.assertEqual(len(spans), len(texts))
            for row, left, right in spans:
                self.assertTrue(30 < left and right < 600, spans)
                for other, start, _ in spans:  # a sample takes 30 pixels
                    self.assertFalse(
                        other == row and left < start < right + 30, spans
                    )

    def test_a_constant_mean_is_named_and_a_source_is_drawn(self):
        self.give_box("a_", 1, 1)
        (self.folder / "a_sources.csv").write_text("x,y\n0,0.5\n1,0.5\n")
        for data, expected in ("a_", True), ("b_", False):
            words, _ = self.draw(
                f"call 'panels.gp' 1 1 '{data}'",
                f"call 'paths.gp' 1 '{data}' 'Alone'",
                "call 'legend.gp'",
            )
            self.assertEqual("mean μ = 2" in words, expected)
            self.assertEqual("line source" in words, expected)

    def test_power_laws_show_their_names_as_text_with_their_slopes(self):
        name = "a_1^2 `touch made` @legend {x} #1"
        (self.folder / "t.csv").write_text(
            "curve,name,x,y,stderr,fit,exponent,exponent_stderr,prefactor\n"
            f'0,"{name}",1,3,0.1,3,0.5,0.02,3\n'
            f'0,"{name}",4,6,0.1,6,0.5,0.02,3\n\n'
            "1,7,1,8,0,8,-2,0,8\n1,7,20,0.02,0,0.02,-2,0,8\n\n"
        )
        words, printed = self.draw(
            "call 'style.gp' 13 9",
            "call 'power_laws.gp' 't.csv'",
            "print GPVAL_X_MIN, GPVAL_X_MAX, GPVAL_Y_MIN, GPVAL_Y_MAX",
        )
        self.assertIn(f"{name}: slope 0.500 ± 0.020", words)
        self.assertIn(" 7: slope −2.000", words)
        left, right, bottom, top = printed
        self.assertTrue(left < 1 and right > 20 and bottom < 0.02 and top > 8)
        for file in "made", "fit.log":
            self.assertFalse((self.folder / file).exists())

    def test_a_script_of_squares_keeps_its_layout(self):
        words, printed = self.two_panels(
            "call 'squares.gp' 1", "@legend @path_keys"
        )
        self.assertEqual(printed, [0, 6, 0, 2, 9.65])
        self.assertIn("off by 0.006", words)
        self.assertNotIn("apart", words)
        self.assertNotIn("mean μ", words)

    def test_squares_say_when_they_crop_a_box(self):
        self.give_box("a_", 2, 1)
        self.draw(
            "call 'squares.gp' 1",
            "call 'levels.gp' 1 'a_' 'coarse' 'Wide'",
            warning="larger than the unit box.*panels.gp",
        )

    def test_edges_are_drawn_in_the_shade_of_their_mean(self):
        """Their table may also be empty, or absent as in older runs."""
        header = "x,y,dx,dy,mean\n"
        stroke = header + "0.2,0.3,0.1,0.1,6\n"
        for table in None, header, stroke:
            if table:
                (self.folder / "a_mean_edges.csv").write_text(table)
            for panel in "levels.gp' 1 'a_' 'coarse'", "paths.gp' 1 'a_'":
                self.draw(
                    "call 'panels.gp' 1 2 'a_'",
                    "set palette defined (0 'white', 1 '#010203')",
                    f"call '{panel} 'Title'",
                )
                colours = {
                    part.get("stroke", "").replace(" ", "")
                    for part in self.picture.iter()
                }
                self.assertEqual("rgb(1,2,3)" in colours, table == stroke)


class Pictures(Case):
    def test_each_format_is_drawn_and_its_script_draws_it_again(self):
        for name, start in [
            ("p.png", b"\x89PNG"),
            ("p.pdf", b"%PDF"),
            ("p.svg", b"<?xml"),
        ]:
            self.call(
                DLPP,
                "plot",
                "--n",
                100,
                "--source",
                "x=0.3:1",
                "--to",
                "1,1",
                "--out",
                name,
            )
            (self.folder / name).unlink()
            self.assertEqual(self.call("gnuplot", "p.gp").stderr, "")
            self.assertTrue(
                (self.folder / name).read_bytes().startswith(start)
            )

    def test_degenerate_media_are_drawn_too(self):
        for flags in [
            "--mean 0",
            "--source diagonal:1 --to 1,1",
            "--box 5,0.2 --to 5,0",
            "--mean 1e-12*x",
        ]:
            with self.subTest(flags):
                self.call(
                    DLPP, "plot", "--n", 50, *flags.split(), "--out", "p.png"
                )
                self.assertEqual(self.call("gnuplot", "p.gp").stderr, "")

    def test_a_title_or_name_is_text_and_never_script(self):
        title = "f''(x) \"λ_1\" `touch made` @legend {a^b} <&> 50% \\n; $1 #2"
        name = "|touch made `touch made`'\".svg"
        self.call(DLPP, "plot", "--n", 20, "--title", title, "--out", name)
        self.assertIn(
            title,
            [
                text.strip()
                for text in xml.parse(self.folder / name).getroot().itertext()
            ],
        )
        self.assertFalse(
            [file for file in self.contents() if not file.startswith("|touch")]
        )

    def test_files_that_are_not_from_an_earlier_plot_are_not_overwritten(self):
        self.call(DLPP, "plot", "--n", 20, "--out", "p.png")
        self.refused(
            "would overwrite",
            "plot",
            "--n",
            20,
            "--mean-file",
            "p.mean.csv",
            "--out",
            "p.png",
        )
        (self.folder / "p.gp").write_text("mine")
        before = self.contents()
        self.refused(
            "would be overwritten", "plot", "--n", 20, "--out", "p.png"
        )
        self.assertEqual(self.contents(), before)

    def test_a_missing_gnuplot_is_named(self):
        self.refused(
            "cannot start gnuplot",
            "plot",
            "--n",
            20,
            "--out",
            "p.png",
            status=1,
            env={"PATH": str(self.folder)},
        )
        self.assertEqual(self.contents(), {})
