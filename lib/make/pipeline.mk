# experiments/NAME.cpp -> data/NAME/ -> figures/FIGURE.gp -> figures/out/FIGURE.{pdf,png}
#
# First, before anything can fail or be interrupted, whatever is out of date loses its pictures and
# its stamp. Then comes one call of CMake, and then the runs and the drawing. The stamps:
#
#   NAME.inputs    is touched when the experiment may have to run again
#   NAME.ran       exists while data/NAME/ is current; it holds the seed, the preset, the overrides
#                  that the experiment used, and the checksums of the executable and the data
#   NAME.doubted   is NAME.ran, set aside after a change to the library. It comes back if the
#                  executable turns out to be the same.
#   FIGURE.script  is touched when the script or the style has changed

STATE := build/state
SOURCES := $(wildcard experiments/*.cpp) $(wildcard experiments/claims/*.cpp experiments/beyond/*.cpp)
EXPERIMENTS := $(sort $(basename $(notdir $(SOURCES))))
source_of = $(firstword $(filter %/$1.cpp,$(SOURCES)))
SCRIPTS := $(sort $(basename $(notdir $(wildcard figures/*.gp))))
PAPER := $(filter figure1 figure2 figure3 figure4 figure5 figure6,$(SCRIPTS))
FIRST := $(filter figure%,$(SCRIPTS)) $(filter slow_bond,$(SCRIPTS))
FIGURES := $(FIRST) $(filter-out $(FIRST),$(SCRIPTS))

LIBRARY := CMakeLists.txt lib/CMakeLists.txt experiments/CMakeLists.txt \
  $(wildcard lib/cmake/*.cmake experiments/*.hpp experiments/*/*.hpp) \
  $(wildcard lib/include/dlpp/*.hpp lib/include/dlpp/*/*.hpp lib/src/*/*.?pp lib/src/*/*/*.?pp) \
  $(wildcard lib/programs/runner/*.?pp lib/programs/shell/*.?pp)

# A figure needs the experiments whose folders data/NAME/ its script names outside comments.
HASH := \#
READS := $(shell grep -v '^ *$(HASH)' /dev/null figures/*.gp | \
  awk -F'data/' '{ split($$1, file, /[\/.]/); for (k = 2; k <= NF; ++k) \
    if (match($$k, /^[A-Za-z0-9_]+\//)) print file[2] ":" substr($$k, 1, RLENGTH - 1) }' | sort -u)
read_by = $(filter-out reference,$(foreach figure,$1,$(patsubst $(figure):%,%,$(filter $(figure):%,$(READS)))))
readers_of = $(patsubst %:$1,%,$(filter %:$1,$(READS)))
pictures = $(foreach figure,$1,figures/out/$(figure).pdf figures/out/$(figure).png)
results = data/$1/*.csv data/$1/printout.txt data/$1/run.json
SUMMARIES := figures/out/index.html data/results.tex data/claims.json

# What the goals on the command line call for.
goal = $(filter $1,$(MAKECMDGOALS))
JUDGING := $(call goal,verify report reference manual)
DRAWN := $(if $(call goal,figures report),$(FIGURES),$(sort $(if $(call goal,paper),$(PAPER)) \
  $(foreach figure,$(FIGURES),$(if $(call goal,$(figure) $(call pictures,$(figure))),$(figure)))))
RUN := $(if $(JUDGING),$(EXPERIMENTS),$(filter $(call read_by,$(DRAWN)) $(MAKECMDGOALS),$(EXPERIMENTS)))
NAMED := $(if $(call goal,settings),$(value NAME))
LISTED := $(filter $(NAMED) $(call read_by,$(filter $(NAMED) $(if $(filter paper,$(NAMED)),$(PAPER)),$(FIGURES))),$(EXPERIMENTS))
TARGETS := $(addprefix experiment_,$(RUN) $(LISTED)) $(if $(JUDGING),dlpp_report) \
  $(if $(call goal,dlpp install package),dlpp_command) \
  $(if $(call goal,test),dlpp_checks) $(if $(call goal,bench),dlpp_bench) \
  $(if $(call goal,misses),dlpp_misses) $(if $(call goal,python test bench),dlpp_python)
PACKAGES := build $(if $(call goal,test bench misses),test) $(if $(call goal,test),mpi) \
  $(if $(call goal,test package),package) $(if $(call goal,python),python) \
  $(if $(filter-out $(addprefix experiment_,$(call read_by,$(PAPER))),$(TARGETS)),tables)

export SEED PRESET
fingerprint = { echo "$$SEED $$PRESET"; $(if $(DLPP_SET),sh lib/make/overrides.sh used $1;) \
  cksum build/bin/$1 $(call results,$1) 2>/dev/null || :; }
outcomes = $$(for name in $(EXPERIMENTS); do \
  if [ -f $(STATE)/$$name.ran ]; then echo --ran $$name; else echo --crashed $$name; fi; done)
figure_flags = $(FIGURES:%=--figure %) $(READS:%=--reads %)

.PHONY: FORCE check-variables check-overrides sweep-up compile $(FIGURES) $(EXPERIMENTS)

# Make takes any NAME=VALUE as a variable. Ours are in capitals, so others were probably meant for SET.
LOWER_CASE := $(addsuffix %,a b c d e f g h i j k l m n o p q r s t u v w x y z)
check-variables: export DLPP_STRAY := $(strip \
  $(foreach given,$(filter $(LOWER_CASE),$(.VARIABLES)),$(if $(filter command,$(origin $(given))),$(given))))
check-variables:
	@set -f; for name in $$DLPP_STRAY; do \
	  echo "warning: make ignores $$name=...; to change a setting, write SET='$$name=...'" >&2; done
	@case "$$SEED" in ''|*[!0-9]*|????????????????????*) \
	  echo "SEED must be a whole number of at most 19 digits, not '$$SEED'" >&2; exit 2;; esac
	@case "$$PRESET" in quick|paper|high) ;; \
	  *) echo "PRESET must be quick, paper or high, not '$$PRESET'" >&2; exit 2;; esac
ifneq ($(DLPP_SET),)
	@sh lib/make/overrides.sh check
	@$(if $(call goal,reference manual),echo "Only the standard run goes into data/reference/ or the manual: leave out SET" >&2; exit 2)
endif
	@mkdir -p $(STATE) figures/out

$(foreach name,$(EXPERIMENTS),$(eval $(STATE)/$(name).inputs: $(call source_of,$(name))))
$(EXPERIMENTS:%=$(STATE)/%.inputs): $(STATE)/%.inputs: $(LIBRARY) FORCE | check-variables
	@if [ -n "$(filter-out FORCE,$?)" ] || ! $(call fingerprint,$*) | cmp -s - $(STATE)/$*.ran; then \
	  [ ! -f $(STATE)/$*.ran ] || mv $(STATE)/$*.ran $(STATE)/$*.doubted; \
	  rm -f $(if $(filter $(SOURCES),$?),$(STATE)/$*.doubted) $(call pictures,$(call readers_of,$*)) $(SUMMARIES); \
	  touch $@; fi

$(FIGURES:%=$(STATE)/%.script): $(STATE)/%.script: figures/%.gp $(wildcard figures/style/*) lib/make/draw.sh | check-variables
	@rm -f $(call pictures,$*) figures/out/index.html; touch $@

# Removes what was made from files that are gone.
known = $(basename $(notdir $(wildcard $(STATE)/*.$1)))
GONE_EXPERIMENTS := $(filter-out $(EXPERIMENTS),$(call known,inputs))
GONE_FIGURES := $(filter-out $(FIGURES),$(call known,script))
sweep-up: | check-variables
	@$(foreach name,$(GONE_EXPERIMENTS),rm -f $(addprefix $(STATE)/$(name).,inputs ran doubted) build/bin/$(name) \
	  $(call results,$(name)) $(call pictures,$(call readers_of,$(name))) $(SUMMARIES); \
	  rmdir data/$(name) 2>/dev/null;) \
	$(foreach name,$(GONE_FIGURES),rm -f $(STATE)/$(name).script $(call pictures,$(name)) figures/out/index.html;) :

compile: sweep-up $(RUN:%=$(STATE)/%.inputs) $(DRAWN:%=$(STATE)/%.script)
	@sh lib/make/packages.sh $(PACKAGES)
	@sh lib/make/compile.sh $(TARGETS)

# When judging, an experiment that fails does not stop the others: its claims fail instead.
$(EXPERIMENTS:%=$(STATE)/%.ran): $(STATE)/%.ran: $(STATE)/%.inputs | compile
	@if $(call fingerprint,$*) | cmp -s - $(STATE)/$*.doubted; then touch $(STATE)/$*.doubted; \
	  mv $(STATE)/$*.doubted $@; exit; fi; \
	rm -f $(STATE)/$*.doubted; echo "  run      $*"; \
	set -f --; for word in $$DLPP_SET; do set -- "$$@" "--set=$$word"; done; set +f; \
	$(LAUNCHER) build/bin/$* --seed "$$SEED" --preset "$$PRESET" --out data/$* --terse $(if $(call goal,$*),--count) \
	  $(if $(DLPP_SET),--ignore-unused "$$@") && \
	  $(call fingerprint,$*) > $@.part && mv $@.part $@ $(if $(JUDGING),$(if $(strip $(DRAWN)),,|| :))

# Only finished runs show which names they use. Nothing is drawn or judged before that is checked.
check-overrides: $(RUN:%=$(STATE)/%.ran)
	@sh lib/make/overrides.sh all-used $(RUN) || { rm -f $(call pictures,$(DRAWN)) $(SUMMARIES); exit 2; }

ifneq ($(DLPP_SET),)
$(sort $(call pictures,$(DRAWN)) $(call goal,$(RUN)) $(JUDGING)): | check-overrides
endif

figures/out/%.pdf figures/out/%.png: $(STATE)/%.script | compile
	@echo "  draw     $*"
	@sh lib/make/draw.sh $*

$(foreach figure,$(FIGURES), \
  $(eval $(call pictures,$(figure)): $(patsubst %,$(STATE)/%.ran,$(call read_by,$(figure)))))

$(STATE)/%.ran:
	@echo "A figure reads data/$*/, but there is no experiments/$*.cpp: see" \
	  $(patsubst %,figures/%.gp,$(call readers_of,$*)) >&2; exit 1

show_printout = if [ -f data/$@/printout.txt ]; then echo; cat data/$@/printout.txt; echo; fi

$(FIGURES): %: figures/out/%.pdf figures/out/%.png
	@$(show_printout)
	@echo "The figure is figures/out/$@.png and .pdf"

$(filter-out $(FIGURES),$(EXPERIMENTS)): %: $(STATE)/%.ran
	@$(show_printout)
	@echo "The data are in data/$@/; build/bin/$@ runs it again"

$(foreach name,$(filter $(FIGURES),$(EXPERIMENTS)),$(eval $(name): $(STATE)/$(name).ran))
