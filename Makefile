# CMake compiles; this file orchestrates. `make help` lists the targets, and docs/guide/figures.md
# tells what reruns when. It needs nothing newer than GNU Make 3.81.

SEED = 1
PRESET = paper
SET =
LAUNCHER =
KIND = medium
PREFIX = /usr/local

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.DEFAULT_GOAL = help

# These reach the scripts as typed. Exporting them under their own names would expand them.
unexport NAME KIND SET
export DLPP_SET := $(strip $(value SET))

include lib/make/pipeline.mk

.PHONY: help paper figures verify report reference manual new settings dlpp python test bench misses lint format install package clean

define HELP
make paper            draw the paper's Figures 1 to 6 into figures/out/
make figures          draw those and all the other figures
make figure3          draw one figure; `make lambda2` runs one experiment
make verify           judge the paper's claims, and write data/claims.json
make convergence      print the errors of scheme (S), their orders, and the laws that they follow
make report           write figures/out/index.html and data/results.tex
make new NAME=x       start an experiment and its figure; KIND=scaling starts a study of growth with N
make settings NAME=x  list what SET can change in a figure or an experiment
make dlpp             build the command, build/bin/dlpp
make python           build the Python package, build/python/; PYTHON=python3.12 chooses for which
make test             run every test
make bench            measure the library against plain loops
make misses           count the geodesics that leave narrowed corridors
make lint, format     check the sources; lay them out
make install          install under PREFIX=/usr/local; `make package` makes a .deb
make reference        record this run's headline numbers in data/reference/
make manual           rewrite the gallery and the results in the manual from this run
make clean            remove all that was built, computed or drawn, except sample stores

SEED=7 and PRESET=quick|paper|high apply to any run; LAUNCHER='mpirun -np 64' starts experiments.
SET='coarse_n=300 eps=0.02' overrides sizes and parameters of the experiments.
Missing Debian packages are installed, unless DLPP_NO_INSTALL=1.
endef

help:
	@$(info $(HELP)):

# A user's own experiment or figure may have this name.
ifeq ($(filter paper,$(EXPERIMENTS) $(FIGURES)),)
paper: $(call pictures,$(PAPER))
	@echo "Figures 1 to 6 are in figures/out/"
endif

figures: $(call pictures,$(FIGURES))
	@echo "The figures are in figures/out/"

verify: $(EXPERIMENTS:%=$(STATE)/%.ran) | compile
	@build/bin/dlpp-report --verify $(outcomes)

report: $(call pictures,$(FIGURES)) $(EXPERIMENTS:%=$(STATE)/%.ran) | compile
	@build/bin/dlpp-report --page $(outcomes) $(figure_flags)

reference: $(EXPERIMENTS:%=$(STATE)/%.ran) | compile
	@build/bin/dlpp-report --record $(outcomes)

manual: $(EXPERIMENTS:%=$(STATE)/%.ran) | compile
	@build/bin/dlpp-report --manual $(outcomes) $(figure_flags)
	@sh lib/make/gallery.sh $(FIGURES)

new: export DLPP_NAME = $(value NAME)
new: export DLPP_KIND = $(value KIND)
new:
	@sh lib/make/new.sh

settings: compile
	@$(if $(LISTED),,echo "make settings: name an experiment, or a figure that reads one, as in NAME=figure3" >&2; exit 2)
	@for name in $(LISTED); do echo "$$name"; build/bin/$$name --settings --quiet || exit; done

dlpp: compile
	@echo "The command is build/bin/dlpp"

# The interpreter that the package was built for.
interpreter = $$(sed -n 's/^DLPP_PYTHON:[A-Z]*=//p' build/CMakeCache.txt)

python: compile
	@echo "The package is build/python/dlpp, for $(interpreter). To import it:"
	@echo "  PYTHONPATH='$$PWD/build/python' '$(interpreter)' -c 'import dlpp'"

test: compile
	@cd build && ctest --output-on-failure --parallel 2

bench: compile
	@build/bin/dlpp-bench
	@PYTHONPATH=build/python "$(interpreter)" -B tests/bench/bench.py

misses: compile
	@build/bin/dlpp-misses

install: export PREFIX := $(PREFIX)
install: compile
	@cmake --install build --prefix "$$PREFIX" > /dev/null
	@echo "Installed the command, the library and its CMake package under $$PREFIX"

package: compile
	@cd build && cpack > /dev/null
	@echo "The package is" build/dlpp_*.deb

lint:
	@sh lib/make/packages.sh build tables test lint
	@sh lib/make/lint.sh

format:
	@sh lib/make/packages.sh format
	@sh lib/make/lint.sh --format

clean:
	@rm -rf build figures/out data/claims.json data/results.tex
	@for folder in data/*/; do \
	  [ -f "$$folder"run.json ] || continue; \
	  rm -f "$$folder"*.csv "$$folder"printout.txt "$$folder"run.json "$$folder".*.part; rmdir "$$folder" 2>/dev/null || :; \
	done
