"""The library in someone else's project: installed, packaged, or fetched from git."""

import shutil

from support import BUILD, CHECKOUT, Case, code_blocks, copy_sources

PAGE = "docs/reference/library.md"


class Consumer(Case):
    def configure(self, find_dlpp, examples, *options):
        """Puts examples of the manual in a project of their own, and returns their targets."""
        project = self.folder / "project"
        project.mkdir()
        lines = ["cmake_minimum_required(VERSION 3.22)", "project(consumer CXX)", find_dlpp]
        for k, code in enumerate(examples):
            (project / ("main.cpp" if k == 0 else f"more{k}.cpp")).write_text(code)
            if k > 0:
                lines += [f"add_executable(more{k} more{k}.cpp)", f"target_link_libraries(more{k} dlpp::dlpp)"]
        (project / "CMakeLists.txt").write_text("\n".join(lines))
        self.call("cmake", "-S", project, "-B", "b", "-G", "Ninja", *options)
        return ["mine", *(f"more{k}" for k in range(1, len(examples)))]

    def outputs(self, targets):
        self.call("cmake", "--build", "b", "--target", *targets)
        return [self.call(self.folder / "b" / target).stdout for target in targets]

    def check_plots(self, prefix):
        self.call(prefix / "bin/dlpp", "plot", "--n", 100, "--to", "1,1", "--out", "p.png")
        self.assertTrue((self.folder / "p.png").read_bytes().startswith(b"\x89PNG"))
        self.assertIn(f"=> {prefix}/", self.call("ldd", prefix / "bin/dlpp").stdout)
        self.assertNotIn(f"{CHECKOUT}/", (self.folder / "p.gp").read_text())

    def test_an_installed_tree_can_move_and_runs_the_manuals_examples(self):
        self.call("cmake", "--install", BUILD, "--prefix", "first")
        prefix = (self.folder / "first").rename(self.folder / "moved prefix")
        self.check_plots(prefix)
        targets = self.configure(code_blocks(PAGE, "cmake")[0], code_blocks(PAGE, "cpp"), f"-DCMAKE_PREFIX_PATH={prefix}")
        outputs = self.outputs(targets)
        self.assertIn("U = 4.5", outputs[0])
        self.assertTrue(all(outputs))
        self.call("sh", "-ec", code_blocks(PAGE, "sh")[0], cwd=self.folder / "project", env={"PREFIX": str(prefix)})
        self.assertEqual(self.call(self.folder / "project/a.out").stdout, outputs[0])

    def test_the_debian_package_works_and_names_its_dependencies(self):
        if not shutil.which("dpkg-shlibdeps"):
            self.skipTest("this is not Debian")
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        package = next(self.folder.glob("dlpp_*.deb"))
        depends = self.call("dpkg-deb", "--field", package, "Depends").stdout
        for name in ("libtbb", "libhwy", "libuchardet", "libboost-program-options", "libxtensor-dev", "gnuplot"):
            self.assertIn(name, depends)
        self.call("dpkg-deb", "--extract", package, "root")
        self.check_plots(self.folder / "root/usr")

    def test_fetch_content_builds_no_experiments_or_tests(self):
        source = copy_sources(self.folder / "source")
        for words in (["init"], ["add", "."], ["-c", "user.name=test", "-c", "user.email=", "commit", "-m", "Test"], ["branch", "-M", "main"]):
            self.call("git", *words, cwd=source)
        target = code_blocks(PAGE, "cmake")[0].split("\n", 1)[1]
        targets = self.configure(code_blocks(PAGE, "cmake")[1] + target, code_blocks(PAGE, "cpp")[:1], f"-DDLPP_URL={source.as_uri()}")
        self.assertNotRegex((self.folder / "b/build.ninja").read_text(), "experiment_|dlpp_tests|dlpp_report|Werror")
        rules = (self.folder / "b/build.ninja").read_text().split("\nbuild ")
        kernel, = (rule for rule in rules if "philox.cpp.o:" in rule)
        self.assertIn(" -O3", kernel, "with no build type, the library is optimised all the same")
        # A build type is obeyed. This one has no flags, and so compiles soonest.
        self.call("cmake", "b", "-DCMAKE_BUILD_TYPE=None")
        self.assertNotIn(" -O3", (self.folder / "b/build.ninja").read_text())
        self.assertIn("U = 4.5", self.outputs(targets)[0])
