"""What the Makefile reruns, and when. The compiler and apt are stand-ins here, so that this is quick;
test_new_user.py goes through the real ones."""

import os
import re
import shutil
import signal

from support import CHECKOUT, Case, wait_for

# An "experiment" is a shell script, and to "compile" it is to copy it, with the library files that it uses.
COMPILE = """mkdir -p build/bin
printf '#!/bin/sh\\necho "$@"' > build/bin/dlpp-report; chmod +x build/bin/dlpp-report
for target; do
  case $target in experiment_*)
    name=${target#experiment_}
    source=$(ls experiments/$name.cpp experiments/*/$name.cpp 2> /dev/null | awk '{ print length, $0 }' | sort -n | sed 's/.* //; q')
    for file in $source lib/src/*/*/*.cpp; do sh -n $file || exit 1; done
    cat $source $(grep -l "used by $name" lib/src/*/*/*.cpp) > build/bin/$name
    chmod +x build/bin/$name ;;
  esac
done
"""
EXPERIMENT = """#!/bin/sh
mkdir -p $6; printf 'x,y\\n0,0\\n1,%s\\n' $2 > $6/t.csv; echo $2 $4 > $6/run.json
"""
# These further lines give it two settings, and keep the arguments that it was given.
WITH_SETTINGS = """printf '%%s\\n' "$@" > $6/printout.txt
printf '  "settings": [\\n    "%s",\\n    "%s"\\n  ],\\n' >> $6/run.json
"""


class Pipeline(Case):
    def setUp(self):
        super().setUp()
        shutil.copy(CHECKOUT / "Makefile", self.folder)
        for folder in ("lib/make", "lib/cmake", "figures/style"):
            shutil.copytree(CHECKOUT / folder, self.folder / folder)
        for name in ("CMakeLists.txt", "lib/CMakeLists.txt", "experiments/CMakeLists.txt", "lib/src/core/model/a.cpp", "lib/make/packages.sh"):
            self.write(name, "")
        self.write("lib/make/compile.sh", COMPILE)
        for name in "ab":
            self.write(f"experiments/{name}.cpp", EXPERIMENT)
        self.figure("one", "a")
        self.figure("two", "a", "b")
        self.assertEqual(self.make("-j4", "figures"), {"a", "b", "one", "two"})

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text)

    def edit(self, name, text="\n"):
        with open(self.folder / name, "a") as file:
            file.write(text)

    def figure(self, name, *experiments):
        plots = ", ".join(f"'data/{experiment}/t.csv'" for experiment in experiments)
        self.write(f"figures/{name}.gp", f"# Not data/unread/.\ncall 'figures/style/style.gp' 6 6\nplot {plots}\n")

    def make(self, *words, status=0):
        """What was run or drawn. No step may come twice."""
        self.done = self.call("make", *words, status=status)
        steps = re.findall(r"^  (?:run|draw) +(\w+)", self.done.stdout, re.M)
        self.assertEqual(len(steps), len(set(steps)))
        return set(steps)

    def pictures(self):
        return {name.split(".")[0] for name in self.contents("figures/out")}

    def test_a_printout_is_shown_even_if_nothing_reruns(self):
        self.edit("experiments/b.cpp", "echo the table > $6/printout.txt\n")
        self.figure("b", "b")
        self.call("make", "b")
        self.assertEqual(self.make("b"), set())
        self.assertIn("\nthe table\n", self.done.stdout)
        self.make("a")
        self.assertNotIn("the table", self.done.stdout)
        self.call("make", "clean")
        self.assertFalse((self.folder / "data/b").exists())

    def test_only_what_depends_on_a_change_is_redone(self):
        everything = {"a", "b", "one", "two"}
        for change, words, expected in [
            (lambda: None, [], set()),
            (lambda: self.edit("figures/one.gp"), [], {"one"}),
            (lambda: self.edit("figures/style/style.gp"), [], {"one", "two"}),
            (lambda: self.edit("experiments/b.cpp"), [], {"b", "two"}),
            (lambda: self.edit("lib/src/core/model/a.cpp"), [], {"one", "two"}),
            (lambda: self.edit("lib/src/core/model/a.cpp", "# used by b\n"), [], {"b", "one", "two"}),
            (lambda: (self.folder / "experiments/a.cpp").touch(), [], {"a", "one", "two"}),
            (lambda: (self.folder / "data/b/t.csv").unlink(), [], {"b", "two"}),
            (lambda: shutil.rmtree(self.folder / "data/a"), [], {"a", "one", "two"}),
            (lambda: self.write("data/b/run.json", "a run by hand"), [], {"b", "two"}),
            (lambda: (self.folder / "figures/out/one.pdf").unlink(), [], {"one"}),
            (lambda: None, ["SEED=7"], everything),
            (lambda: None, ["SEED=7"], set()),
            (lambda: None, ["SEED=7", "PRESET=quick"], everything),
        ]:
            change()
            self.assertEqual(self.make("figures", *words), expected)
            self.assertEqual(len(self.contents("figures/out")), 4)
            self.assertTrue(self.done.stdout.endswith("The figures are in figures/out/\n"))

    def give_settings(self):
        self.write("experiments/a.cpp", EXPERIMENT + WITH_SETTINGS % ("n", "eps"))
        self.write("experiments/b.cpp", EXPERIMENT + WITH_SETTINGS % ("n", "n_fine"))
        self.make("figures")

    def test_an_override_reruns_the_experiments_that_use_it(self):
        self.give_settings()
        for overrides, expected in [
            ("n_fine=3", {"b", "two"}),
            ("n_fine=3", set()),
            ("n_fine=3 eps=0.1", {"a", "one", "two"}),
            (" eps=0.1  n_fine=3", set()),
            ("eps=0.1 n_fine=4", {"b", "two"}),
            ("n=5", {"a", "b", "one", "two"}),
            ("", {"a", "b", "one", "two"}),
        ]:
            self.assertEqual(self.make("-j2", "figures", f"SET={overrides}"), expected)
            self.assertEqual(len(self.contents("figures/out")), 4)

    def test_overrides_reach_the_experiment_as_typed(self):
        self.give_settings()
        self.write("eps=file", "")
        words = ["n=$(shell:>x)`:>x`;'$$PWD#,", "eps=*"]
        self.make("a", "SET=" + " ".join(words))
        self.assertEqual(self.contents("data/a")["printout.txt"].decode().split()[-2:], [f"--set={word}" for word in words])
        self.assertFalse((self.folder / "x").exists())

    def test_a_name_that_the_goal_does_not_use_is_an_error_and_leaves_no_picture(self):
        self.give_settings()
        for goal, name, names, left in [("one", "n_fine", "eps n", {"two"}), ("b", "eps", "n n_fine", {"two"}),
                                        ("verify", "e.s", "eps n n_fine", {"two"}), ("figures", "fine", "eps n n_fine", set())]:
            self.assertEqual(self.make("-k", "-j2", goal, f"SET={name}=1", status=None), set())
            self.assertIn(f"SET gives '{name}'", self.done.stderr)
            self.assertIn(f"Their settings are: {names}\n", self.done.stderr)
            self.assertEqual((self.pictures(), self.done.stdout), (left, ""))

    def test_a_setting_given_outside_set_gets_a_warning(self):
        self.make("figures", "SEED=1")
        self.assertEqual(self.done.stderr, "")
        self.assertEqual(self.make("figures", "n_fine=3"), set())
        self.assertIn("SET='n_fine=...'", self.done.stderr)

    def test_the_reference_and_the_manual_take_no_overrides(self):
        self.give_settings()
        for goal in ("reference", "manual"):
            self.assertEqual(self.make(goal, "SET=n=1", status=None), set())
            self.assertIn("Only the standard run", self.done.stderr)

    def test_the_manual_draws_a_small_picture_of_each_figure_and_of_no_other(self):
        self.write("docs/gallery/on.png", "")
        self.figure("figure5", "a")
        large = self.contents("figures/out")
        self.assertEqual(self.make("manual"), set())
        self.assertRegex(self.done.stdout, "--manual .*--figure one .*--reads two:b")
        widths = {name: int.from_bytes(png[16:20], "big") for name, png in self.contents("docs/gallery").items()}
        self.assertEqual(widths, {"one.png": 560, "two.png": 560, "figure5.png": 800})
        self.assertEqual(self.contents("figures/out"), large)
        self.edit("figures/one.gp", "plot 'data/a/gone.csv'\n")
        self.make("manual", status=None)
        self.assertIn("data/a/gone.csv, which does not exist", self.done.stderr)

    def test_settings_asks_the_experiments_of_a_figure_and_changes_nothing(self):
        for name in "ab":
            self.write(f"experiments/{name}.cpp", f'#!/bin/sh\necho "$1 of {name}"\n')
        for name, asked in [("two", ["a", "b"]), ("b", ["b"])]:
            self.make("settings", f"NAME={name}")
            self.assertEqual(re.findall(r"--settings of (\w)", self.done.stdout), asked)
        self.make("settings", "NAME=$(shell touch x)", status=None)
        self.assertEqual((self.pictures(), (self.folder / "x").exists()), ({"one", "two"}, False))

    def test_a_picture_grows_to_hold_a_long_legend(self):
        self.write("data/reference/mean.csv", "x,y,mean\n0.25,0.25,1\n0.25,0.75,1\n0.75,0.25,1\n0.75,0.75,2\n")
        heights = []
        for entries in (2, 4):
            self.write("figures/one.gp", f"""call 'figures/style/panels.gp' 1 2 'data/reference/'
                do for [k = 1:{entries}] {{ eval legend_entry('with lines', '{"long " * 10}'.k) }}
                call 'figures/style/legend.gp'\n""")
            self.make("one")
            self.assertEqual(self.done.stderr, "")
            heights.append(int.from_bytes(self.contents("figures/out")["one.png"][20:24], "big"))
        self.assertAlmostEqual(heights[1] - heights[0], 2 * 60, delta=1)  # two rows of 0.6 cm, in whole pixels

    def test_a_library_that_does_not_compile_leaves_no_figure_and_costs_no_run(self):
        self.edit("lib/src/core/model/a.cpp", "fi\n")
        self.make("figures", status=None)
        self.assertEqual(self.pictures(), set())
        self.write("lib/src/core/model/a.cpp", "")
        self.assertEqual(self.make("figures"), {"one", "two"})

    def test_paper_draws_the_papers_six_figures_and_no_other(self):
        self.figure("figure3", "a")
        self.figure("figure7", "b")
        self.assertEqual(self.make("paper", "SEED=7"), {"a", "figure3"})

    def test_experiments_in_folders_are_found_and_give_way_to_a_users(self):
        self.write("experiments/claims/c.cpp", EXPERIMENT + "echo ours\n")
        self.write("experiments/beyond/d.cpp", EXPERIMENT)
        self.assertEqual(self.make("c", "d"), {"c", "d"})
        self.make("new", "NAME=c", status=None)
        self.assertIn("experiments/claims/c.cpp exists", self.done.stderr)
        for name in ("c", "paper"):
            self.write(f"experiments/{name}.cpp", EXPERIMENT + "echo mine\n")
            self.assertEqual(self.make(name), {name})
            self.assertEqual((self.done.stdout.count("mine"), self.done.stderr), (1, ""))

    def test_one_target_does_its_own_work_and_leaves_nothing_stale(self):
        self.assertEqual(self.make("one", "SEED=7"), {"a", "one"})
        self.assertEqual(self.pictures(), {"one"})
        self.assertEqual(self.make("b"), set())
        self.assertEqual(self.make("a", "LAUNCHER=env LAUNCHED=1"), {"a"})
        self.assertEqual(self.pictures(), set())

    def test_a_failure_at_any_stage_leaves_no_stale_figure(self):
        for name, fault in [("experiments/b.cpp", "fi\n"), ("experiments/b.cpp", "exit 1\n"), ("figures/two.gp", "nonsense\n")]:
            whole = (self.folder / name).read_text()
            self.edit(name, fault)
            for _ in range(2):
                self.make("figures", status=None)
                self.assertEqual(self.pictures(), {"one"})
            self.write(name, whole)
            self.assertIn("two", self.make("figures"))

    def test_a_figure_that_reads_what_is_not_written_names_it_and_what_to_edit(self):
        for lines, cause in [
            ("plot 'data/a/gone.csv', 'data/a/t.csv'", "the file data/a/gone.csv, which does not exist"),
            ("plot 'data/a/t.csv' using 'x':'z', '' using 'x':'y'", "the column z, which"),
            ("eval lookup('v', 'data/a/t.csv', 'y')\neval lookup('v', 'data/a/t.csv', 'w')\nplot v", "the column w, which"),
        ]:
            self.write("figures/one.gp", f"call 'figures/style/style.gp' 6 6\n{lines}\n")
            self.make("one", status=None)
            for words in (cause, "Edit figures/one.gp to read what experiments/a.cpp writes", "data/a/t.csv: x,y"):
                self.assertIn(words, self.done.stderr)
            self.assertFalse((self.folder / "figures/out/one.png").exists())

    def test_what_an_experiment_prints_is_shown(self):
        self.edit("experiments/a.cpp", "echo the answer\n")
        self.make("a")
        self.assertIn("the answer", self.done.stdout)

    def test_verify_goes_on_past_a_failed_experiment_and_tells_the_judge(self):
        self.edit("experiments/a.cpp", "exit 1\n")
        self.assertEqual(self.make("verify", "SEED=7"), {"a", "b"})
        self.assertIn("--verify --crashed a --ran b", self.done.stdout)

    def test_ctrl_c_leaves_no_stale_figure(self):
        self.edit("experiments/a.cpp", "[ -e started ] || { : > started; exec sleep 100; }\n")
        make = self.start("make", "figures", "SEED=7", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        wait_for((self.folder / "started").exists)
        os.killpg(make.pid, signal.SIGINT)
        make.wait()
        self.assertEqual(self.pictures(), set())
        self.assertEqual(self.make("figures", "SEED=7"), {"a", "b", "one", "two"})

    def test_a_bad_setting_is_refused_before_anything_is_removed(self):
        for setting in ("SEED=-1", "SEED=", "SEED=123456789012345678901", "PRESET=huge", "SET=n", "SET=n=", "SET==1",
                        "SET=n = 1", "SET=n=1 n=2", "SET=n=1,eps=2"):
            self.make("figures", setting, status=None)
            self.assertIn(setting.split("=")[0], self.done.stderr)
        self.assertEqual(self.make("figures"), set())

    def test_a_figure_without_its_experiment_is_an_error_that_says_so(self):
        (self.folder / "experiments/b.cpp").unlink()
        self.make("figures", status=None)
        self.assertIn("no experiments/b.cpp", self.done.stderr)
        self.assertEqual(self.pictures(), {"one"})

    def test_clean_keeps_what_no_experiment_wrote_and_stores(self):
        self.write("data/reference/t.csv", "")
        self.write("data/mine/m.csv", "")
        self.write("data/a/stores/s/samples.bin", "")
        self.make("clean")
        self.assertEqual({path.name for path in (self.folder / "data").rglob("*.*")}, {"t.csv", "m.csv", "samples.bin"})

    def test_new_refuses_a_name_that_is_taken_or_invalid(self):
        for name in ("a", "one", "", "2d", "my-ring", "../x", "a b", "$(shell touch x)", "test", "reference"):
            self.make("new", f"NAME={name}", status=None)
            self.assertIn("make new:", self.done.stderr)
        for kind in ("other", "../templates/medium", "$(shell touch x)"):
            self.make("new", "NAME=c", f"KIND={kind}", status=None)
            self.assertIn(f"KIND must be medium or scaling, not '{kind}'", self.done.stderr)
        self.assertEqual(set(self.contents("experiments")), {"a.cpp", "b.cpp", "CMakeLists.txt"})
        self.assertFalse((self.folder / "x").exists())


class Packages(Case):
    """packages.sh, with a PATH on which dpkg, apt, sudo and id are stand-ins."""

    def set_up(self, *groups, missing, user=0, member_of="sudo", tools=("apt-get", "sudo"), cmake="3.22.1",
               gnuplot="5.4", fmt="9.1.0", status=0, **env):
        path = self.folder / "bin"
        shutil.rmtree(path, ignore_errors=True)
        path.mkdir()
        for real in ("awk", "grep", "mkdir", "rm", "env", "tail"):
            (path / real).symlink_to(shutil.which(real))
        scripts = {"id": f'[ "$1" = -u ] && echo {user} || echo {member_of}', "apt-get": 'echo "apt-get $*" >> calls',
                   "sudo": '[ "$1" != -n ] || exit 1; echo sudo >> calls; "$@"',
                   "apt-cache": f"echo Version: {fmt}+ds1-2",
                   "cmake": f"echo cmake version {cmake}", "gnuplot": f"echo gnuplot {gnuplot} patchlevel 8",
                   "dpkg-query": f'case " {missing} " in *" $4 "*) exit 1;; esac; echo installed'}
        for name in ("id", "dpkg-query", "apt-cache", "c++", "ar", "cmake", "ninja", "gnuplot", "git", *tools):
            (path / name).write_text(f"#!/bin/sh\n{scripts.get(name, '')}\n")
            (path / name).chmod(0o755)
        (self.folder / "calls").write_text("")
        clean = dict.fromkeys(["DLPP_NO_INSTALL", "CMAKE_PREFIX_PATH", "CONDA_PREFIX", "CXX"], "")
        self.done = self.call("/bin/sh", CHECKOUT / "lib/make/packages.sh", *groups, status=status,
                              env={"PATH": str(path), **clean, **env})
        return (self.folder / "calls").read_text()

    def test_apt_is_left_alone_unless_the_goal_needs_something(self):
        self.assertEqual(self.set_up("build", missing="catch2 libopenmpi-dev"), "")
        self.assertEqual(self.done.stdout, "")

    def test_root_installs_directly_and_others_through_sudo(self):
        calls = self.set_up("build", "test", missing="libhwy-dev catch2")
        self.assertTrue(calls.endswith("--no-install-recommends libhwy-dev catch2\n"))
        self.assertNotIn("sudo", calls)
        self.assertIn("sudo", self.set_up("build", missing="libhwy-dev", user=1000))
        self.assertIn("libhwy-dev", self.done.stdout)

    def test_it_names_what_is_missing_and_stops_when_it_may_not_install(self):
        for options in ({"DLPP_NO_INSTALL": "1"}, {"tools": ()}, {"tools": ("apt-get",), "user": 1000},
                        {"user": 1000, "member_of": "students"}):
            self.assertEqual(self.set_up("build", missing="libhwy-dev fonts-stix", status=1, **options), "")
            self.assertRegex(self.done.stderr, r"Debian: +libhwy-dev\n +Homebrew: +highway\n +conda-forge: +libhwy\n")
            self.assertEqual(self.set_up("build", "mpi", missing="fonts-stix libopenmpi-dev", **options), "")

    def test_libraries_under_a_prefix_are_used_and_apt_is_left_alone(self):
        prefix = self.folder / "my libraries"
        for name in ("include/hwy", "include/tbb", "include/boost/program_options"):
            (prefix / name).mkdir(parents=True)
        supplied = "libhwy-dev libtbb-dev libboost-program-options-dev fonts-stix"
        for env in ({"CMAKE_PREFIX_PATH": f"/nowhere:{prefix}"}, {"CONDA_PREFIX": str(prefix)}):
            self.assertEqual(self.set_up("build", "mpi", missing=supplied, **env), "")
            self.assertEqual(self.set_up("build", missing=supplied + " libfmt-dev", status=1, **env), "")
            self.assertRegex(self.done.stderr, r"conda-forge: +fmt\n")
        # An environment that is active for other work does not keep apt away.
        self.assertIn("libhwy-dev", self.set_up("build", missing="libhwy-dev", CONDA_PREFIX=str(self.folder)))

    def test_apt_is_left_alone_if_its_fmt_is_too_old(self):
        self.assertEqual(self.set_up("build", missing="libfmt-dev libhwy-dev", fmt="8.1.1", status=1), "")
        self.assertIn("older than version 9", self.done.stderr)
        self.assertIn("libfmt-dev", self.set_up("build", missing="libfmt-dev", fmt="10.1.1"))
        self.assertIn("libhwy-dev", self.set_up("build", missing="libhwy-dev", fmt="8.1.1"))

    def test_only_the_table_readers_need_uchardet(self):
        self.assertEqual(self.set_up("build", missing="libuchardet-dev"), "")
        self.assertIn("libuchardet-dev", self.set_up("build", "tables", missing="libuchardet-dev"))
        for goal, is_needed in ("paper", False), ("figure2", False), ("figures", True), ("dlpp", True), ("python", True):
            planned = self.call("make", "--dry-run", goal, cwd=CHECKOUT).stdout
            self.assertEqual("tables" in re.search("packages.sh (.*)", planned)[1], is_needed, goal)

    def test_a_tool_that_is_too_old_is_named_before_anything_is_installed(self):
        for old, message in (({"cmake": "3.9.6"}, "cmake 3.22 or later, and found 3.9"),
                             ({"gnuplot": "5.2"}, "gnuplot 5.4 or later, and found 5.2")):
            self.assertEqual(self.set_up("build", missing="libhwy-dev", status=1, **old), "")
            self.assertIn(message, self.done.stderr)
        self.set_up("build", missing="", cmake="4.0.1", gnuplot="6.0")
