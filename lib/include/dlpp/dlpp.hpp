// The whole library. An experiment includes <dlpp/study.hpp> instead.
#pragma once

#include <dlpp/analysis/convergence.hpp>
#include <dlpp/analysis/distance.hpp>
#include <dlpp/analysis/level_sets.hpp>
#include <dlpp/analysis/slow_bond.hpp>
#include <dlpp/analysis/statistics.hpp>
#include <dlpp/analysis/tracy_widom.hpp>
#include <dlpp/base/cluster.hpp>
#include <dlpp/base/error.hpp>
#include <dlpp/base/execution.hpp>
#include <dlpp/base/progress.hpp>
#include <dlpp/base/version.hpp>
#include <dlpp/continuum/characteristics.hpp>
#include <dlpp/continuum/density.hpp>
#include <dlpp/continuum/energy.hpp>
#include <dlpp/continuum/envelope.hpp>
#include <dlpp/continuum/examples.hpp>
#include <dlpp/continuum/optimal_curve.hpp>
#include <dlpp/continuum/solve.hpp>
#include <dlpp/discrete/band.hpp>
#include <dlpp/discrete/ensemble.hpp>
#include <dlpp/discrete/simulation.hpp>
#include <dlpp/discrete/tasep.hpp>
#include <dlpp/io/tables.hpp>
#include <dlpp/model/lattice.hpp>
