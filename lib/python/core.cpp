// dlpp._core: the library's functions, with plain arguments in a fixed order. The package around it
// has the keywords, the checks of NumPy's types and the documentation.
#include <chrono>
#include <future>
#include <thread>

#include <dlpp/dlpp.hpp>

#include "base/interruption.hpp"
#include "base/parallel.hpp"
#include "base/require.hpp"
#include "casters.hpp"
#include "diagnostics/assessor.hpp"
#include "diagnostics/no_limit.hpp"
#include "io/written.hpp"

namespace dlpp::python {
namespace {

using Points = std::vector<Point>;
using Seed = std::uint64_t;
using Text = std::optional<std::string>;

/// Waits a twentieth of a second at most. Falling asleep and waking take longer than a short call
/// does, so at first it stays awake.
template <class Result>
bool is_ready(const std::future<Result>& result) {
  using namespace std::chrono_literals;
  const auto bedtime = std::chrono::steady_clock::now() + 150us;
  while (result.wait_for(0s) != std::future_status::ready &&
         std::chrono::steady_clock::now() < bedtime)
    std::this_thread::yield();
  return result.wait_for(50ms) == std::future_status::ready;
}

/// Runs `work` on another thread. This one lets go of the GIL, and takes it only to run Python's
/// signal handlers; if one of them raises, the work is stopped. A thread that worked itself could
/// not do that while it waited for the others.
template <class Work>
auto interruptibly(const Work& work) {
  StopScope::Flag stop = false;
  auto result = std::async(std::launch::async, [&] {
    const StopScope scope(&stop);
    return work();
  });
  for (bool is_done = false; !is_done;) {
    PyThreadState* const state = PyEval_SaveThread();
    is_done = is_ready(result);
    PyEval_RestoreThread(state);
    if (!stop && PyErr_CheckSignals() != 0) stop = true;
  }
  if (stop) throw py::error_already_set();
  return result.get();
}

/// Offers a function that touches no Python object, and may take long.
template <class Result, class... Arguments>
void offer(py::module_& core, const char* name, Result (*function)(Arguments...)) {
  core.def(name, [function](Arguments... arguments) {
    return interruptibly([&] { return function(std::forward<Arguments>(arguments)...); });
  });
}

/// Snaps a point, or each of a list, to the box. Any other argument passes through.
template <class Argument>
decltype(auto) in_box(Box box, Argument&& argument) {
  if constexpr (std::is_same_v<std::decay_t<Argument>, Point>) {
    return snapped_to(box, argument);
  } else if constexpr (std::is_same_v<std::decay_t<Argument>, Points>) {
    Points points = argument;
    for (Point& point : points) point = snapped_to(box, point);
    return points;
  } else {
    return std::forward<Argument>(argument);
  }
}

/// The same as offer() above, for a function of a medium, whose points belong to the medium's box.
template <class Result, class... Arguments>
void offer(py::module_& core, const char* name, Result (*function)(const Medium&, Arguments...)) {
  core.def(name, [function](const Medium& medium, Arguments... arguments) {
    return interruptibly([&] {
      return function(medium, in_box(medium.box, std::forward<Arguments>(arguments))...);
    });
  });
}

/// A message may quote a file name, or part of a character, that is not UTF-8.
py::object text_of(std::string_view message) {
  return py::reinterpret_steal<py::object>(
      PyUnicode_DecodeUTF8(message.data(), std::ssize(message), "replace"));
}

void translate(std::exception_ptr failure) try {
  std::rethrow_exception(std::move(failure));
} catch (const InputError& error) {
  PyErr_SetObject(PyExc_ValueError, text_of(error.what()).ptr());
} catch (const Error& error) {
  PyErr_SetObject(PyExc_RuntimeError, text_of(error.what()).ptr());
}

/// A field, and a view of its entries, which stay where they are when their array is moved.
std::pair<Field, py::object> table(Array entries, Point corner, bool on_nodes) {
  double* const numbers = entries.data();
  const auto shape = shape_of(entries);
  const auto field = std::make_shared<const Field>(
      table_field(std::move(entries), {corner.x, corner.y},
                  on_nodes ? Interpolation::nodes : Interpolation::cells));
  return {*field, lend(field, numbers, shape)};
}

std::pair<Medium, std::vector<Warning>> medium(Text law, WrittenField mean, bool is_q,
                                               std::vector<std::string> sources,
                                               std::map<std::string, Array> arrays,
                                               const std::map<std::string, double>& numbers,
                                               Point corner, double beta,
                                               std::optional<WrittenField> sigma) {
  NamedArrays named;
  naming("let", [&] {
    for (auto& [name, entries] : arrays) named.emplace_back(name, std::move(entries));
    for (const auto& [name, value] : numbers) named.emplace_back(name, value);
  });
  const Reading<Medium> read = read_medium({std::move(law),
                                            std::move(mean),
                                            is_q,
                                            std::move(sources),
                                            named,
                                            {corner.x, corner.y},
                                            beta,
                                            std::move(sigma)},
                                           "");
  return {read.value_or_throw(), read.warnings};
}

void offer_continuum(py::module_& core) {
  offer(
      core, "solve",
      +[](const Medium& medium, Index n, const std::string& method, Point from, Index stride) {
        return solve(medium, {n, parse_method("method", method), from, stride}).values;
      });
  offer(
      core, "solve_at",
      +[](const Medium& medium, const Points& points, Index n, const std::string& method,
          Point from, bool warns) {
        const SolveOptions options{n, parse_method("method", method), from};
        if (!warns) return std::pair(solve_at(medium, points, options), std::vector<Warning>{});
        const auto found = assess_with(medium, points, options, {});
        Vector values = Vector::from_shape({found.size()});
        std::ranges::transform(found, values.begin(), &Assessment::value);
        return std::pair(std::move(values), warnings_in(found));
      });
  offer(
      core, "bracket",
      +[](const Medium& medium, Point end, double gap, Point from, double work, double memory) {
        Bracket found = bracket(medium, end, {gap, from, work, memory});
        add_new(found.warnings, lacks_of_limit(medium, {from, end}, {.method = Method::polished}));
        add_new(found.warnings, missed_by_rounding(medium, {from, end}));
        return std::tuple(found.lower, found.upper, found.gap(), found.curve, found.warnings);
      });
  offer(
      core, "polish", +[](const Medium& medium, Point end, Point from, double within) {
        const Assessment found =
            assess_with(medium, {end}, {.method = Method::polished, .from = from},
                        {.within = within})
                .front();
        std::vector<std::tuple<double, Curve, double, double>> maximisers;
        maximisers.reserve(found.maximisers.size());
        for (const Maximiser& one : found.maximisers)
          maximisers.emplace_back(one.energy, one.curve, one.gradient.x, one.gradient.y);
        return std::pair(maximisers, found.warnings);
      });
  offer(
      core, "optimal_curve",
      +[](const Medium& medium, Array u, Point end, Index n, double eps, Index directions,
          bool as_printed, bool warns) {
        const Grid value{std::move(u), n};
        const CurveOptions options{eps, directions};
        const Curve curve = as_printed ? algorithm_one(medium, value, end, options)
                                       : optimal_curve(medium, value, end, options);
        if (!warns) return std::pair(curve, std::vector<Warning>{});
        auto warnings = assess_values(medium, {end}, {.n = n}, {value(end)}, {}).front().warnings;
        add_new(warnings, warnings_for(medium, curve));
        return std::pair(curve, warnings);
      });
  offer(core, "energy", energy);
  core.def("shape", [](const Medium& medium, Index n) {
    const auto [i, j] = Lattice(n, medium.box).last();
    return std::pair(i + 1, j + 1);
  });
}

void offer_discrete(py::module_& core) {
  offer(
      core, "simulate",
      +[](const Medium& medium, Index n, Seed seed, Index sample, Index stride, Point from) {
        return simulate(medium, {n, seed, sample, stride, from}).values;
      });
  offer(
      core, "sample_weights",
      +[](const Medium& medium, Index n, Seed seed, Index sample, Index stride) {
        return sample_weights(medium, {n, seed, sample, stride});
      });
  offer(
      core, "ensemble",
      +[](const Medium& medium, const Points& points, Index n, Seed seed, Index samples,
          const std::optional<std::filesystem::path>& store, bool corridor, bool warns,
          Point from) {
        Simulation found = simulate_at(medium, points, {n, seed, samples, store.value_or(""), from},
                                       {.corridor = corridor});
        std::vector<Warning> warnings;
        if (warns)
          warnings = warnings_in(assess(medium, points, {.n = n, .seed = seed, .from = from},
                                        Vector(xt::mean(found.samples, 0))));
        if (warns && !found.why_everything.empty())
          warnings.push_back(
              {.message = "corridor: every site was swept, because " + found.why_everything});
        return std::pair(std::move(found.samples), std::move(warnings));
      });
  offer(
      core, "lattice_warnings",
      +[](const Medium& medium, const Points& points, Index n, Point from) {
        return warnings_for(medium, points, SampleOptions{.n = n, .from = from});
      });
  offer(
      core, "geodesics",
      +[](const Medium& medium, const Points& ends, Index n, Seed seed, Index sample, Point from) {
        std::vector<std::pair<double, Path>> found;
        for (auto& [time, path] : geodesics(medium, ends, {n, seed, sample, 1, from}))
          found.emplace_back(time, std::move(path));
        return found;
      });
  offer(
      core, "paths_in_medium",
      +[](const Medium& medium, const Points& ends, Index n, Seed seed, Index sample, Index draws,
          Point from) {
        return polymer_paths(medium, ends, {n, seed, sample, 1, from}, draws);
      });
  offer(
      core, "paths_in_weights",
      +[](const Array& weights, double beta, Index draws, Seed seed, Index sample) {
        return polymer_paths(weights, beta, {draws, seed, sample});
      });
  offer(
      core, "geodesic", +[](const Array& weights) {
        Geodesic found = geodesic(weights);
        return std::pair(found.passage_time, std::move(found.path));
      });
  offer(core, "passage_times", passage_times);
  offer(core, "free_energy", free_energy);
}

tracy_widom::Distribution tracy_widom_law(int beta) {
  require(beta == 1 || beta == 2 || beta == 4, "beta must be 1, 2 or 4, not {}", beta);
  return beta == 1 ? tracy_widom::goe : beta == 2 ? tracy_widom::gue : tracy_widom::gse;
}

std::pair<double, double> tracy_widom_moments(int beta) {
  const tracy_widom::Moments moments = tracy_widom_law(beta).moments();
  return {moments.mean, moments.variance};
}

Array tracy_widom_at(int beta, const std::string& what, Array s) {
  const tracy_widom::Distribution law = tracy_widom_law(beta);
  in_parallel(0, std::ssize(s), [&](Index k) {
    double& value = s.data()[k];
    value = what == "cdf"   ? law.cdf(value)
            : what == "sf"  ? law.survival(value)
            : what == "ppf" ? law.quantile(value)
                            : law.density(value);
  });
  return s;
}

}  // namespace

PYBIND11_MODULE(_core, core) {
  py::register_local_exception_translator(translate);
  py::class_<Loan>(core, "Loan", py::buffer_protocol(), py::module_local())
      .def_buffer([](Loan& loan) { return loan.layout(); });
  const py::class_<Field> field(core, "Field", py::module_local());
  py::class_<Medium>(core, "Medium", py::module_local()).def("__str__", describe);
  py::class_<Warning>(core, "Warning", py::module_local()).def("__str__", [](const Warning& one) {
    return text_of(one.message);
  });
  core.def("table", table);
  core.def("medium", medium);
  offer_continuum(core);
  offer_discrete(core);
  offer(
      core, "plot",
      +[](const Medium& medium, const std::filesystem::path& picture, Index n,
          const std::string& method, Seed seed, const Points& ends, Index samples,
          const std::string& title) {
        return plot(medium, picture,
                    {n, parse_method("method", method), seed, ends, samples, title});
      });
  offer(core, "tracy_widom", tracy_widom_at);
  offer(core, "tracy_widom_moments", tracy_widom_moments);
  core.def("set_threads", set_threads);
  core.def("threads", threads);
  core.attr("version") = version();
  core.attr("max_mean") = max_mean;
}

}  // namespace dlpp::python
