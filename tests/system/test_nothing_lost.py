"""Edits, modes and samples outlive a run, and drafts do not."""

import ctypes
import json
import os
import resource
import signal

from support import DLPP, Case, wait_for

PLOT = [DLPP, "plot", "--n", 20, "--out", "p.png"]
STORED = ["simulate", "--n", 30, "--store", "s", "--samples"]
RECORD = 24  # bytes: the number of the sample, its value, and the check


class Files(Case):
    def test_every_edited_script_is_kept_and_no_other(self):
        script = self.folder / "p.gp"
        self.call(*PLOT)
        self.assertNotIn("kept", self.call(*PLOT, "--title", "new").stderr)
        for kept, edit in [("p.edited.gp", lambda s: s + "# mine\n"),
                           ("p.edited2.gp", lambda s: s.replace("7.4", "9"))]:
            edited = edit(script.read_text())
            script.write_text(edited)
            self.assertIn(f"as '{kept}'", self.call(*PLOT).stderr)
            self.assertEqual((self.folder / kept).read_text(), edited)
            self.call("gnuplot", kept)
        self.assertIn("# mine", (self.folder / "p.edited.gp").read_text())
        self.assertEqual(len(list(self.folder.glob("*.gp"))), 3)

    def test_a_replaced_file_keeps_its_mode(self):
        for run in (PLOT, [DLPP, "solve", "--n", 9, "--out", "u.npy"]):
            self.call(*run)
            for mode in (0o600, 0o775):
                for file in self.folder.iterdir():
                    file.chmod(mode)
                self.call(*run)
                self.assertEqual({file.stat().st_mode & 0o777
                                  for file in self.folder.iterdir()}, {mode})

    def test_the_longest_name_is_written(self):
        name = "u" * (os.pathconf(self.folder, "PC_NAME_MAX") - 4) + ".npy"
        self.call(DLPP, "solve", "--n", 9, "--out", name)
        self.assertEqual(list(self.contents()), [name])

    def test_links_are_followed_even_to_a_file_that_is_not_there(self):
        (self.folder / "in").mkdir()
        (self.folder / "u.npy").symlink_to("in/next")
        (self.folder / "in/next").symlink_to("real")
        self.call(DLPP, "solve", "--n", 9, "--out", "u.npy")
        self.assertTrue((self.folder / "u.npy").is_symlink())
        self.assertTrue(self.contents("in")["real"].startswith(b"\x93NUMPY"))
        (self.folder / "v.npy").symlink_to("v.npy")
        self.assertIn("v.npy", self.call(DLPP, "solve", "--n", 9, "--out",
                                         "v.npy", status=None).stderr)
        self.assertTrue((self.folder / "v.npy").is_symlink())

    def interrupt(self, number, words, draft, **options):
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        before = self.contents()
        child = self.start(
            *words, **options,
            preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
        wait_for(lambda: any(self.folder.glob(draft)))
        child.send_signal(number)
        self.assertEqual(child.wait(), -number)
        self.assertEqual(self.contents(), before)

    def test_ctrl_c_leaves_no_draft_and_the_earlier_file(self):
        (self.folder / "u.csv").write_text("earlier")
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP,
                       signal.SIGXCPU, signal.SIGUSR1):
            self.interrupt(
                number, [DLPP, "solve", "--n", 4000, "--out", "u.csv"], ".*")

    def test_nor_does_it_while_gnuplot_runs(self):
        slow = self.folder / "gnuplot"
        slow.write_text("#!/bin/sh\ntouch begun\nexec sleep 900\n")
        slow.chmod(0o755)
        path = f"{self.folder}:{os.environ['PATH']}"
        self.interrupt(signal.SIGINT, PLOT, ".*/begun",
                       env={**os.environ, "PATH": path})


class Samples(Case):
    def setUp(self):
        super().setUp()
        self.whole = self.answer(*STORED, 9)
        self.files = self.contents("s")
        self.header = self.folder / "s" / "store.json"
        self.records = self.folder / "s" / "samples.bin"

    def test_the_samples_are_opened_once_since_smb_bars_a_second_reader(self):
        self.records.write_bytes(b"x" + self.files["samples.bin"][1:-5])
        (self.folder / "s" / "mend").touch()
        libc, opened_or_closed, event_size = ctypes.CDLL(None), 0x38, 16
        events = libc.inotify_init()
        self.addCleanup(os.close, events)
        libc.inotify_add_watch(events, bytes(self.records), opened_or_closed)
        self.assertEqual(self.answer(*STORED, 9), self.whole)
        self.assertEqual(len(os.read(events, 4096)), 2 * event_size)

    def test_store_json_may_be_reformatted(self):
        fields = json.loads(self.files["store.json"])
        for text in (json.dumps(fields, sort_keys=True),
                     json.dumps(fields, indent=4).replace("\n", "\r\n")):
            self.header.write_bytes(text.encode())
            self.records.write_bytes(self.files["samples.bin"][:4 * RECORD])
            self.assertEqual(self.answer(*STORED, 9), self.whole)
            self.assertEqual(self.records.read_bytes(),
                             self.files["samples.bin"])

    def test_samples_of_another_header_are_called_sound(self):
        fields = {**json.loads(self.files["store.json"]), "seed": 2}
        self.header.write_text(json.dumps(fields))
        (self.folder / "s" / "mend").touch()
        self.refused("are sound, but", *STORED, 9, "--seed", 2)
        self.assertEqual(self.records.read_bytes(), self.files["samples.bin"])

    def test_only_damaged_samples_are_computed_again(self):
        damaged = bytearray(self.files["samples.bin"])
        for place in (9, 3 * RECORD, 8 * RECORD - 1):
            damaged[place] ^= 1
        self.records.write_bytes(damaged)
        done = self.refused("6 of its 9 samples are sound", *STORED, 5)
        self.assertNotIn("cut", done.stderr)
        (self.folder / "s" / "mend").touch()
        self.assertEqual(self.answer(*STORED, 5),
                         self.answer(*STORED[:3], "--samples", 5))
        self.assertEqual(self.contents("s"), self.files)
