"""What the system tests share. CTest sets DLPP_BUILD to the build folder."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DLPP_BUILD", CHECKOUT / "build"))
DLPP = BUILD / "bin" / "dlpp"
MPIRUN = ["mpirun"]

# Open MPI 4, Open MPI 5 and MPICH each read their own of these. They keep the ranks on this machine
# and on loopback, and allow root and more ranks than cores.
os.environ.update(
    OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1", OMPI_MCA_btl="self,vader", OMPI_MCA_pml="ob1",
    OMPI_MCA_oob_tcp_if_include="lo", OMPI_MCA_plm_rsh_agent="false", OMPI_MCA_rmaps_base_oversubscribe="1",
    PRTE_MCA_oob_tcp_if_include="lo", PRTE_MCA_plm_ssh_agent="false",
    PRTE_MCA_rmaps_default_mapping_policy=":oversubscribe", HYDRA_IFACE="lo")

# UCX, which Open MPI 5 loads, would take SIGHUP as a request for its debugging output.
os.environ["UCX_DEBUG_SIGNO"] = "0"

# The make that runs these tests must not pass its variables to the makes that they run.
for name in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "SEED", "PRESET", "LAUNCHER", "SET", "KIND"):
    os.environ.pop(name, None)
os.environ["LC_ALL"] = "C.UTF-8"


def wait_for(condition):
    """Waits for something that a child process is about to do. The limit only ends a hung test."""
    for _ in range(12000):
        if condition():
            return
        time.sleep(0.01)
    raise AssertionError("it never happened")


def code_blocks(page, language):
    """The fenced blocks of one language in a page of the manual."""
    return re.findall(rf"^```{language}\n(.*?)^```", (CHECKOUT / page).read_text(), re.M | re.S)


def copy_sources(target):
    """The project as a fresh clone would have it."""
    shutil.copytree(CHECKOUT, target, ignore=lambda folder, names: [
        name for name in names
        if (Path(folder) / name).relative_to(CHECKOUT).as_posix() in ("build", ".git", "figures/out")
        or Path(folder) == CHECKOUT / "data" and name != "reference"])
    return target


class Case(unittest.TestCase):
    """Each test works in an empty folder of its own, whose path has a space."""

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="dlpp test "))
        self.addCleanup(shutil.rmtree, self.folder)

    def call(self, *words, status=0, env=None, **options):
        """Runs a program. A status of None stands for any failure."""
        options.setdefault("cwd", self.folder)
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([str(word) for word in words], stderr=subprocess.PIPE, text=True,
                              stdin=subprocess.DEVNULL, timeout=1800,
                              env={**os.environ, **(env or {})}, **options)
        check = self.assertNotEqual if status is None else self.assertEqual
        check(done.returncode, status or 0, f"{words}\n{done.stdout}\n{done.stderr}")
        return done

    def start(self, *words, **options):
        """Starts a program in a process group of its own, which ends with the test."""
        options.setdefault("cwd", self.folder)
        child = subprocess.Popen([str(word) for word in words], stdout=subprocess.DEVNULL,
                                 stderr=subprocess.DEVNULL, start_new_session=True, **options)
        self.addCleanup(child.wait)
        self.addCleanup(child.kill)
        return child

    def answer(self, *words):
        return json.loads(self.call(DLPP, *words, "--json").stdout)

    def value(self, *words):
        return self.answer(*words)["points"][0]["value"]

    def refused(self, message, *words, status=2, **options):
        done = self.call(DLPP, *words, status=status, **options)
        self.assertIn(message, done.stderr)
        self.assertFalse(done.stdout)
        return done

    def contents(self, folder="."):
        return {path.name: path.read_bytes() for path in (self.folder / folder).iterdir()}
