"""Sample stores, under real kills."""

import json
import resource
import signal
import struct
import zlib

import numpy as np

from support import CHECKOUT, DLPP, Case, code_blocks, wait_for

RUN = ["simulate", "--mean", "1 + x", "--n", 700, "--at", "1,1", "--at", "0.5,1"]
STORED = RUN + ["--store", "s"]
RECORD = 32  # bytes: the number of the sample, two values, and the check


class Stores(Case):
    def stored(self):
        records = self.folder / "s" / "samples.bin"
        return records.stat().st_size // RECORD if records.exists() else 0

    def run_until_it_grows(self):
        before = self.stored()
        child = self.start(DLPP, *STORED, "--samples", 10**6, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        wait_for(lambda: self.stored() > before)
        return child

    def check_finishes_like_an_unbroken_run(self):
        samples = self.stored() + 37
        self.assertEqual(self.answer(*STORED, "--samples", samples), self.answer(*RUN, "--samples", samples))
        self.assertEqual(self.stored(), samples)

    def test_a_run_goes_on_after_kill_and_ctrl_c(self):
        for number in (signal.SIGKILL, signal.SIGINT):
            child = self.run_until_it_grows()
            child.send_signal(number)
            self.assertEqual(child.wait(), -number)
        self.check_finishes_like_an_unbroken_run()

    def test_a_run_goes_on_after_a_full_disk(self):
        def small_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        self.refused("cannot write", *STORED, "--samples", 100, status=1, preexec_fn=small_disk)
        self.assertEqual(self.stored(), 1000 // RECORD)
        self.check_finishes_like_an_unbroken_run()

    def test_stored_samples_are_used_and_not_computed_again(self):
        self.call(DLPP, *STORED, "--samples", 1)
        body = struct.pack("<3d", 0, 123, 456)
        check = zlib.crc32(body) ^ zlib.crc32(self.contents("s")["store.json"])
        (self.folder / "s" / "samples.bin").write_bytes(body + struct.pack("<d", check))
        self.assertEqual(self.value(*STORED, "--samples", 1), 123)

    def test_fewer_samples_use_the_first_and_keep_the_rest(self):
        self.call(DLPP, *STORED, "--samples", 9)
        self.assertEqual(self.answer(*STORED, "--samples", 4), self.answer(*RUN, "--samples", 4))
        self.assertEqual(self.stored(), 9)

    def test_another_run_is_refused_and_changes_nothing(self):
        self.call(DLPP, *STORED, "--samples", 3)
        before = self.contents("s")
        for key, words in [("seed", STORED + ["--seed", 2]), ("columns", STORED + ["--at", "0,1"]),
                           ("medium", STORED + ["--law", "geometric"]), ("medium", STORED + ["--source", "y=0:1"]),
                           ("medium", [str(word).replace("1 + x", "1 + y") for word in STORED]),
                           ("n", [701 if word == 700 else word for word in STORED])]:
            self.refused(f'another run: it has "{key}"', *words, "--samples", 5)
        self.assertEqual(self.contents("s"), before)

    def test_a_run_that_fails_before_any_sample_claims_nothing(self):
        self.refused("the mean is", "simulate", "--mean", "x - 1", "--store", "s")
        self.check_finishes_like_an_unbroken_run()

    def test_a_store_in_use_is_refused(self):
        self.run_until_it_grows()
        self.refused("in use", *STORED)

    def test_damage_is_noticed_and_left_alone(self):
        self.call(DLPP, *STORED, "--samples", 3)
        whole = self.contents("s")
        header, records = whole["store.json"], whole["samples.bin"]
        for message, name, damaged in [("damaged", "store.json", header[:40]),
                                       ("format 2", "store.json", header.replace(b'"format": 1', b'"format": 2')),
                                       ("damaged at sample 1", "samples.bin", records[:32] + records[64:]),
                                       ("damaged at sample 3", "samples.bin", records + bytes(64))]:
            (self.folder / "s" / name).write_bytes(damaged)
            self.refused(message, *STORED, "--samples", 5)
            self.assertEqual(self.contents("s"), {**whole, name: damaged})
            (self.folder / "s" / name).write_bytes(whole[name])
        (self.folder / "s" / "store.json").unlink()
        self.refused("store.json is missing", *STORED)

    def test_the_manual_reads_a_store_with_numpy(self):
        point = self.answer(*RUN, "--samples", 20, "--store", "runs")["points"][1]
        names = {}
        exec(code_blocks("docs/reference/files.md", "python")[0].replace('"runs/', f'"{self.folder}/runs/'), names)
        self.assertAlmostEqual(names["samples"][:, 1].mean(), point["value"])
        self.assertAlmostEqual(names["samples"][:, 1].var(ddof=1), point["variance"])

    def test_a_recorded_store_of_format_1_opens_and_continues(self):
        recorded = json.loads((CHECKOUT / "tests/system/recorded_store_1.json").read_text())
        (self.folder / "s").mkdir()
        (self.folder / "s" / "store.json").write_text(recorded["store.json"])
        np.array(recorded["samples.bin"], "<f8").tofile(self.folder / "s" / "samples.bin")
        self.assertEqual(self.stored(), 3)
        self.check_finishes_like_an_unbroken_run()
