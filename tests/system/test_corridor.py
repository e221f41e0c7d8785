"""simulate --corridor, with paths, stores and ranks."""

from support import DLPP, MPIRUN, Case

RUN = ["simulate", "--mean", "x + 2*y < 1.2 ? 1 : 1.5", "--n", 3000,
       "--at", "1,0.9", "--at", "0.8,0.7", "--seed", 4]


class Corridor(Case):
    def test_it_prints_and_writes_what_the_full_sweep_does(self):
        printed = []
        for folder, more in (("full", []), ("narrow", ["--corridor"])):
            (self.folder / folder).mkdir()
            done = self.call(DLPP, *RUN, "--samples", 3, *more,
                             "--path", f"{folder}/path.csv",
                             "--samples-out", f"{folder}/all.npy")
            printed.append(done.stdout)
        self.assertEqual(*printed)
        self.assertEqual(self.contents("full"), self.contents("narrow"))
        self.assertRegex(done.stderr, r"the corridor holds \d\d\.\d% of")

    def test_a_store_goes_on_with_it_or_without(self):
        self.call(DLPP, *RUN, "--samples", 2, "--store", "s")
        found = self.answer(*RUN, "--samples", 4, "--store", "s", "--corridor")
        self.assertLess(found["corridor"]["share"], 0.85)
        self.assertIsNone(found["corridor"]["why_everything"])
        for store in "st":
            self.call(DLPP, *RUN, "--samples", 5, "--store", store)
        self.assertEqual(self.contents("s"), self.contents("t"))

    def test_ranks_share_its_samples(self):
        if not self.answer("info")["mpi"]:
            self.skipTest("this build has no MPI")
        run = [DLPP, *RUN, "--samples", 5]
        done = self.call(*MPIRUN, "-np", 3, *run, "--corridor")
        self.assertEqual(done.stdout, self.call(*run).stdout)
        self.assertEqual(done.stderr.count("the corridor holds"), 1)

    def test_it_says_when_it_sweeps_samples_again(self):
        ridge = "simulate", "--mean", "1/(1 + 4*abs(x - y))", "--n", 3000
        run = DLPP, *ridge, "--samples", 3
        done = self.call(*run, "--corridor", "--path", "path.csv")
        self.assertRegex(done.stderr, "[123] of the samples failed its check")
        self.assertEqual(done.stdout, self.call(*run).stdout)
        usual = self.call(DLPP, *RUN, "--corridor")
        self.assertNotIn("failed its check", usual.stderr)

    def test_it_says_why_it_sweeps_everything(self):
        run = ["simulate", "--n", 200, "--beta", 1, "--corridor"]
        self.assertRegex(self.call(DLPP, *run).stderr,
                         "every site was swept, because .* temperature")
        found = self.answer(*run)["corridor"]
        self.assertEqual(found["share"], 1)
        self.assertIn("positive temperature", found["why_everything"])
