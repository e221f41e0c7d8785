"""Ensembles on real MPI ranks, all on this machine."""

import fcntl
import os
import pty
import termios
from itertools import product

from support import BUILD, DLPP, MPIRUN, Case, wait_for

RUN = ["simulate", "--mean", "1 + x", "--n", 300, "--at", "1,1", "--at", "0.5,1", "--json"]


class Ranks(Case):
    def setUp(self):
        super().setUp()
        if not self.answer("info")["mpi"]:
            self.skipTest("this build has no MPI")

    def test_any_number_of_ranks_prints_what_one_process_does(self):
        for samples in (1, 101):
            alone = self.call(DLPP, *RUN, "--samples", samples).stdout
            for ranks in (1, 2, 5):
                self.assertEqual(self.call(*MPIRUN, "-np", ranks, DLPP, *RUN, "--samples", samples).stdout, alone)

    def test_a_polymer_under_another_law_is_shared_likewise(self):
        run = [*RUN, "--law", "gamma(u, mu)", "--beta", 2, "--samples", 7, "--samples-out"]
        alone = self.call(DLPP, *run, "alone.csv").stdout
        self.assertEqual(self.call(*MPIRUN, "-np", 3, DLPP, *run, "ranks.csv").stdout, alone)
        self.assertEqual(*self.contents().values())

    def test_a_store_is_resumed_with_another_number_of_ranks(self):
        records = self.folder / "s" / "samples.bin"
        job = self.start(*MPIRUN, "-np", 3, DLPP, *RUN, "--samples", 10**7, "--store", "s")
        wait_for(lambda: records.exists() and records.stat().st_size > 0)
        job.terminate()
        job.wait()
        samples = records.stat().st_size // 32 + 50
        resumed = self.call(*MPIRUN, "-np", 2, DLPP, *RUN, "--samples", samples, "--store", "s").stdout
        self.assertEqual(resumed, self.call(DLPP, *RUN, "--samples", samples, "--store", "t").stdout)
        self.assertEqual(self.contents("s"), self.contents("t"))

    def test_a_rank_that_fails_alone_ends_the_job_with_its_message(self):
        # A shell tells the ranks apart, since the mpirun of Open MPI 5.0.7 crashes on "A : B".
        script = '[ "${OMPI_COMM_WORLD_RANK:-$PMI_RANK}" = 2 ] || set --; exec "$0" simulate --samples 64 "$@"'
        for other in (["--mean", "1 + x"], ["--seed", 2]):
            done = self.call(*MPIRUN, "-np", 3, "sh", "-c", script, DLPP, *other, status=None)
            self.assertIn("dlpp (rank 2): the ranks of this MPI job were given different ensembles", done.stderr)
            self.assertNotIn("L/n", done.stdout)

    def test_an_experiment_writes_the_same_files_under_a_launcher(self):
        experiment = [BUILD / "bin" / "fluctuations", "--preset", "quick", "--out"]
        self.call(*experiment, "alone")
        self.assertEqual(self.call(*MPIRUN, "-np", 3, *experiment, "ranks").stdout, "Wrote ranks\n")
        self.assertEqual(self.contents("ranks"), self.contents("alone"))


class WithoutMpi(Case):
    def on_a_terminal(self, *words, **options):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        return self.call(*words, start_new_session=True,
                         preexec_fn=lambda: fcntl.ioctl(theirs, termios.TIOCSCTTY, 0), **options)

    def test_several_ranks_are_refused_and_not_left_to_repeat_the_work(self):
        program = BUILD / "bin" / "dlpp-without-mpi"
        self.assertIn("mpi        no", self.call(program, "info").stdout)
        for launched in ({"OMPI_COMM_WORLD_SIZE": "4"}, {"PMI_SIZE": "4"}, {"SLURM_STEP_NUM_TASKS": "4", "PMIX_RANK": "1"}):
            done = self.call(program, *RUN, status=1, env=launched, start_new_session=True)
            self.assertIn("says that 4 ranks were started, but this dlpp was built without MPI", done.stderr)
            self.assertEqual(done.stdout, "")

    def test_the_shell_of_srun_runs_a_command_alone(self):
        shells = {"SLURM_STEP_NUM_TASKS": "4", "PMIX_RANK": "0"}, {"PMI_SIZE": "4"}
        for shell, program in product(shells, (DLPP, BUILD / "bin" / "dlpp-without-mpi")):
            for words in (["--help"], ["--version"], ["simulate", "--help"]):
                self.assertIn("dlpp", self.call(program, *words, env=shell).stdout)
            done = self.on_a_terminal(program, *RUN, env=shell)
            self.assertEqual(done.stdout, self.call(DLPP, *RUN).stdout)

    def test_the_ranks_of_mpich_are_ranks_even_on_a_terminal(self):
        launched = {"PMI_SIZE": "4", "MPI_LOCALNRANKS": "4"}
        done = self.on_a_terminal(BUILD / "bin" / "dlpp-without-mpi", *RUN, env=launched, status=1)
        self.assertIn("says that 4 ranks were started", done.stderr)

    def test_a_task_of_a_farm_works_alone_in_either_build(self):
        alone = self.call(DLPP, *RUN).stdout
        for program in (DLPP, BUILD / "bin" / "dlpp-without-mpi"):
            task = {"SLURM_STEP_NUM_TASKS": "4", "SLURM_PROCID": "3"}
            self.assertEqual(self.call(program, *RUN, env=task).stdout, alone)
