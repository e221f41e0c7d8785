"""Pictures, whatever their texts and surroundings. tests/machines.sh runs
these under the newest gnuplot too."""

import os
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

    def draw(self, *lines):
        """Returns the words of the picture, and what the script printed."""
        script = "\n".join(lines).replace("call '", "call 'figures/style/")
        (self.folder / "f.gp").write_text(script + "\n")
        start = "format = 'svg'; output = 'f.svg'; set print '-'"
        end = "unset multiplot; unset output"
        done = self.call("gnuplot", "-d", "-e", start, "f.gp", "-e", end)
        self.assertEqual(done.stderr, "")
        self.picture = xml.parse(self.folder / "f.svg").getroot()
        words = " ".join("".join(self.picture.itertext()).split())
        return words, [float(word) for word in done.stdout.split()]

    def two_panels(self, *opening):
        return self.draw(
            *opening,
            "show_printed = 1",
            "call 'paths.gp' 1 'a_' 'First'",
            "print GPVAL_CB_MIN, GPVAL_CB_MAX",
            "if (exists('legend_bar')) { eval legend_bar }",
            "call 'paths.gp' 2 'b_' 'Second'",
            "print GPVAL_CB_MIN, GPVAL_CB_MAX, height",
            "@legend @path_keys",
        )

    def test_panels_share_a_scale_and_name_their_numbers(self):
        for order in "a_ b_", "b_ a_":
            words, printed = self.two_panels(
                "call 'squares.gp' 1 2 2", f"call 'shading.gp' '{order}'"
            )
            self.assertEqual(printed[:4], [0, 6, 0, 6])
        note = "apart largest distance of Algorithm 1 from a maximiser:"
        self.assertIn(f"levels 0.25 {note} 0.006", words)
        self.assertIn(f"levels 0.5 {note} 0.002", words)
        self.assertIn(" 0 2 4 6 ", words)
        self.assertEqual(words.count("mean μ"), 1)

    def test_a_script_that_asks_for_nothing_keeps_its_layout(self):
        words, printed = self.two_panels("call 'squares.gp' 1")
        self.assertEqual(printed, [0, 6, 0, 2, 9.65])
        self.assertIn("off by 0.006", words)
        self.assertNotIn("apart", words)
        self.assertNotIn("mean μ", words)

    def test_edges_are_drawn_in_the_shade_of_their_mean(self):
        """Their table may also be empty, or absent as in older runs."""
        header = "x,y,dx,dy,mean\n"
        stroke = header + "0.2,0.3,0.1,0.1,6\n"
        for table in None, header, stroke:
            if table:
                (self.folder / "a_mean_edges.csv").write_text(table)
            for panel in "levels.gp' 1 'a_' 'coarse'", "paths.gp' 1 'a_'":
                self.draw(
                    "call 'squares.gp' 1",
                    "call 'shading.gp' 'a_'",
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
