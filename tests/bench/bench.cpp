// The library beside plain loops, as ratios within one run. docs/internals/performance.md has the
// method.
#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <boost/algorithm/string/split.hpp>
#include <chrono>
#include <filesystem>

#include <dlpp/study.hpp>

#include "plain.hpp"
#include "shell/flags.hpp"
#include "sweep/randomness.hpp"

namespace {

using namespace dlpp;
using Work = std::function<void()>;

/// The least time of each piece of work. They take turns, so that a busy spell slows them alike.
std::vector<double> best_seconds(const std::vector<Work>& pieces, int rounds = 3) {
  std::vector<double> best(pieces.size(), HUGE_VAL);
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t k = 0; k < pieces.size(); ++k) {
      const auto start = std::chrono::steady_clock::now();
      pieces[k]();
      best[k] = std::min(
          best[k], std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
  }
  return best;
}

/// Runs the whole command, and returns its peak memory in MB.
double run_command(const std::string& line) {
  std::vector<std::string> words;
  boost::split(words, line + " --quiet", [](char c) { return c == ' '; });
  words.insert(words.begin(), DLPP_COMMAND);
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {1, 2})  // small lattices get a warning
    posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  int status = posix_spawn(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  rusage usage{};
  if (status != 0 || wait4(child, &status, 0, &usage) != child || status != 0)
    throw Error("dlpp " + line + " failed");
  return static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
}

Work command(const std::string& line, int threads = 1) {
  return [=] { run_command(fmt::format("{} --threads {}", line, threads)); };
}

void row(std::string_view what, std::string_view result) {
  print_once(fmt::format("  {:58} {}\n", what, result));
}

std::string two_bumps_flag() {
  std::string formula = examples::two_bumps().mean.description();
  std::erase(formula, ' ');
  return "--mean " + formula;
}

void generate(Index count) {
  sweep::UnitReader reader({}, 512, 512);
  for (Index sum = 0; sum < count / 512; ++sum) reader.read({sum, 0, 512});
}

void against_plain_loops() {
  constexpr Index n = 20'000;
  constexpr Index sites = n * n;
  auto sets = simd_available();
  sets.resize(std::min<std::size_t>(2, sets.size()));
  const auto compare = [&](std::string_view what, const Work& plain,
                           const std::function<Work(const std::string&)>& ours, double count) {
    std::vector pieces{plain};
    for (const auto& set : sets) pieces.push_back(ours(set));
    const auto seconds = best_seconds(pieces);
    std::string result = fmt::format("plain {:5.2f} ns", 1e9 * seconds[0] / count);
    for (std::size_t k = 0; k < sets.size(); ++k)
      result += fmt::format("  {} {:4.1f}x", sets[k], seconds[0] / seconds[k + 1]);
    row(what, result);
  };
  const auto with = [](const std::string& line) {
    return [=](const std::string& set) { return command(line + " --simd " + set); };
  };
  const Work plain_solve = [] { plain::solve_constant(n); };
  const Work plain_simulate = [] { plain::simulate(n, 1); };

  print_once("The whole command on one thread, against the plain loop (its time per site)\n");
  compare("solve, constant mean, n = 20000", plain_solve, with("solve --n 20000"), sites);
  if (sets == std::vector<std::string>{"avx512", "avx2"} || sets[0] == "avx2") {
    compare(
        "  ceiling: vector square roots alone", plain_solve,
        [](const std::string& set) -> Work {
          return [=] { plain::square_roots(sites, set == "avx512" ? 8 : set == "avx2" ? 4 : 2); };
        },
        sites);
  }
  compare(
      "solve, λ2 as a formula", [] { plain::solve_two_bumps(n); },
      with("solve --n 20000 " + two_bumps_flag()), sites);
  compare("simulate, constant mean", plain_simulate, with("simulate --n 20000"), sites);
  compare(
      "  ceiling: the generator alone", plain_simulate,
      [](const std::string& set) -> Work {
        return [=] {
          set_simd(set);
          generate(sites);
          set_simd("auto");
        };
      },
      sites);
  for (const Index side : {20, 50, 100}) {
    const Index samples = 200'000'000 / ((side + 1) * (side + 1));
    compare(
        fmt::format("simulate, {} samples of n = {}", samples, side),
        [=] { plain::simulate(side, samples); },
        with(fmt::format("simulate --n {} --samples {}", side, samples)), 2e8);
  }
}

void ratio(std::string_view what, const Work& above, const Work& below, double factor = 1,
           int rounds = 3) {
  const auto seconds = best_seconds({above, below}, rounds);
  row(what, fmt::format("{:.2f}x", factor * seconds[0] / seconds[1]));
}

void scaling() {
  print_once("Two threads against one\n");
  for (const char* line :
       {"solve --n 50000", "simulate --n 30000", "simulate --n 100 --samples 100000"}) {
    ratio(line, command(line), command(line, 2));
  }
  print_once("The cost of an ensemble, against a constant exponential medium\n");
  for (const std::string size : {"--n 2000 --samples 128", "--n 6000 --samples 32"}) {
    ratio("geometric, " + size, command("simulate --law geometric " + size),
          command("simulate " + size));
    ratio("λ2, " + size, command(fmt::format("simulate {} {}", size, two_bumps_flag())),
          command("simulate " + size));
  }
  print_once(
      "The cost of a site at n = 100000, against n = 5000 (in the library, without start-up)\n");
  set_threads(1);
  const auto repeated = [](Index n, bool solving) -> Work {
    return [=] {
      for (Index k = 0; k < (n == 5000 ? 40 : 1); ++k)
        solving ? solve_at({}, Point{1, 1}, {.n = n}) : ensemble({}, {{1, 1}}, {.n = n})(0, 0);
    };
  };
  ratio("solve", repeated(100'000, true), repeated(5000, true), 0.1, 2);
  ratio("simulate", repeated(100'000, false), repeated(5000, false), 0.1, 2);
}

void other_models() {
  print_once("One sample at n = 12000 on one thread, against the constant exponential one\n");
  Array cells = make_array(64, 48);
  for (double k = 0; double& cell : cells) cell = 1.5 + std::sin(++k);
  const auto table = std::filesystem::path("build") / "bench-table.npy";
  write_grid(table, {.values = cells});
  const std::vector<std::string> models{"--law u",
                                        "--law normal(u)",
                                        "--beta 1",
                                        "--law -log(gamma(u,1.5)) --beta 1",
                                        "--mean-file " + table.string(),
                                        "--mean 2+sin(5*x*y)",
                                        "--mean 2+tanh(x-y)",
                                        "--mean 1+atan(x*y)",
                                        "--law mu*u^(-1/3)",
                                        "--path build/bench-path.csv"};
  std::vector pieces{command("simulate --n 12000")};
  for (const auto& model : models) pieces.push_back(command("simulate --n 12000 " + model));
  const auto seconds = best_seconds(pieces, 5);
  for (std::size_t k = 0; k < models.size(); ++k)
    row(models[k], fmt::format("{:.2f}x", seconds[k + 1] / seconds[0]));
  std::filesystem::remove(table);
  std::filesystem::remove("build/bench-path.csv");
}

void paths_and_arrays() {
  print_once("An ensemble of 64 at n = 5000 with --paths-out, against its values alone\n");
  for (const std::string& model :
       {std::string("--mean 1"), std::string("--beta 1"), two_bumps_flag()}) {
    const std::string line = "simulate --n 5000 --samples 64 " + model;
    for (const int count : {1, 2}) {
      ratio(fmt::format("{}, on {} threads", model.size() > 10 ? "λ2" : model, count),
            command(line + " --paths-out build/bench-path.csv", count), command(line, count));
    }
  }
  print_once("Rates a(i) + b(j) from --let, against the constant medium, on one thread\n");
  Array rates = make_array(4001, 1);
  for (double k = 0; double& rate : rates) rate = 1.5 + std::sin(++k);
  write_grid("build/bench-rates.npy", {.values = rates});
  for (const std::string line : {"simulate --n 4000", "simulate --n 4000 --samples 64"}) {
    ratio(line,
          command(
              line +
              " --let a=build/bench-rates.npy --let b=build/bench-rates.npy --mean 1/(a(i)+b(j))"),
          command(line), 1, 9);
  }
  std::filesystem::remove("build/bench-rates.npy");
  std::filesystem::remove("build/bench-path.csv");
}

void corridors() {
  print_once("The full sweep against --corridor, set-up included, on one thread\n");
  for (const std::string line :
       {"--n 100000", "--n 20000 --samples 8", "--n 20000 --mean x<0.5?1:2",
        "--n 20000 --source y=0.3:2", "--n 20000 --mean hypot(x-0.5,y-0.5)<0.25?0:1",
        "--n 2000 --samples 128", "--n 20000 --mean abs(x-y)<1e-4?3:1", "--n 20000 --box 4,0.05"}) {
    ratio(line, command("simulate " + line), command("simulate --corridor " + line), 1, 2);
  }
}

void memory() {
  print_once("Peak memory\n");
  for (const char* line : {"solve --n 100000", "simulate --n 100000"})
    row(line, fmt::format("{:.0f} MB", run_command(line)));
  const auto path = std::filesystem::path("build") / "bench-path.csv";
  row("simulate --n 50000 --path",
      fmt::format("{:.0f} MB", run_command("simulate --n 50000 --path " + path.string())));
  std::filesystem::remove(path);
  const auto table = std::filesystem::path("build") / "bench-table.npy";
  write_grid(table, {.values = sample_weights({.weight = Formula("u")}, {.n = 999})});
  row("solve --gap 1e-9, on a random table of 1000 x 1000",
      fmt::format("{:.0f} MB", run_command("solve --gap 1e-9 --mean-file " + table.string())));
  std::filesystem::remove(table);
}

/// (S) is not run that far: its error law h(a ln(1/h) + b) gives the n, and n² the time.
void time_to_five_digits() {
  print_once("Time to a relative error of 1e-5 on λ2 at (1, 0.5), on one thread\n");
  const Medium medium = examples::two_bumps();
  const Point point{1, 0.5};
  const double exact = characteristics(medium, point).front().energy;
  const auto error = [&](Index n, Method method) {
    return std::abs(solve_at(medium, point, {n, method}) / exact - 1);
  };
  Index enough = 100;
  while (error(enough, Method::accurate) > 1e-5) enough += 25;
  const LineFit law =
      fit_line({std::log(4000), std::log(8000)},
               Samples{4000 * error(4000, Method::paper), 8000 * error(8000, Method::paper)});
  double needed = 8000;
  for (int k = 0; k < 20; ++k) needed = (law.intercept + law.slope * std::log(needed)) / 1e-5;
  const auto seconds =
      best_seconds({[&] { error(enough, Method::accurate); }, [&] { error(8000, Method::paper); }});
  row(fmt::format("accurate at n = {}; (S) at n = {:.0f}, extrapolated", enough, needed),
      fmt::format("{:.0f}x", seconds[1] * std::pow(needed / 8000, 2) / seconds[0]));
}

void three_methods() {
  print_once("One point at n = 1000, on one thread: time against (S), and relative error\n");
  const Medium bumps = examples::two_bumps();
  const auto shot = [&](Point end) { return characteristics(bumps, end).front().energy; };
  for (const examples::Solved& example : {examples::heavy_layer(0.188, 0.212, 5),
                                          examples::two_phases(2, 1),
                                          examples::empty_disc({0.4, 0.5}, 0.25),
                                          {"λ2", bumps, shot}}) {
    const Point point{0.8, 1};
    const double exact = example.value(point);
    std::array<double, 3> values{};
    std::vector<Work> pieces;
    pieces.reserve(values.size());
    for (std::size_t k = 0; k < values.size(); ++k)
      pieces.emplace_back([&, k] {
        values[k] = solve_at(example.medium, point, {.method = static_cast<Method>(k)});
      });
    const auto seconds = best_seconds(pieces);
    std::string result;
    for (std::size_t k = 0; k < values.size(); ++k) {
      result += fmt::format("  {} {:.0f}x {:.0e}", to_string(static_cast<Method>(k)),
                            seconds[k] / seconds[0], std::abs(values[k] / exact - 1));
    }
    row(fmt::format("{}, polished in {:.2f} s", example.name, seconds[2]), result.substr(2));
  }
}

void tables_of_nodes() {
  print_once("solve --method polished on a table of nodes, on one thread\n");
  const auto path = std::filesystem::path("build") / "bench-table.npy";
  const std::string smooth = "1 + 2*exp(-10*((x - 0.7)^2 + (y - 0.3)^2)) + 0.3*sin(5*x*y)";
  for (const auto& [name, mean, weight, size] : {std::tuple{"smooth", smooth, "mu", 512},
                                                 {"noisy", smooth, "mu + 0.2*u", 512},
                                                 {"random", "1", "u", 50},
                                                 {"random", "1", "u", 512}}) {
    const Medium drawn{.mean = Formula(mean), .weight = Formula(weight)};
    write_grid(path, {.values = sample_weights(drawn, {.n = size - 1})});
    const std::string line =
        "solve --method polished --threads 1 --interp nodes --mean-file " + path.string();
    double megabytes = 0;
    const double seconds = best_seconds({[&] { megabytes = run_command(line); }}, 1)[0];
    row(fmt::format("{0}, {1} x {1}", name, size),
        fmt::format("{:.1f} s, {:.0f} MB", seconds, megabytes));
  }
  std::filesystem::remove(path);
}

void brackets() {
  print_once("The bracket at (1, 1), on one thread: its time against that of (S) at n = 20000\n");
  const auto formula = [](const char* mean, std::vector<LineSource> sources = {}) {
    return Medium{.mean = Formula(mean), .sources = std::move(sources)};
  };
  const auto table = [](Index size) {
    return Medium{.mean = table_field(sample_weights({.weight = Formula("u")}, {.n = size - 1}))};
  };
  const double unit = best_seconds({[] { solve_at({}, Point{1, 1}, {.n = 20'000}); }})[0];
  for (const auto& [name, medium, gap] : std::vector<std::tuple<const char*, Medium, double>>{
           {"a random table of 300 x 300 cells", table(300), 1e-9},
           {"of 1000 x 1000", table(1000), 1e-9},
           {"a thin layer", formula("abs(y - 0.5) < 1e-6 ? 10 : 1"), 1e-7},
           {"190 stripes", formula("sin(600*x) > 0 ? 2 : 1"), 1e-7},
           {"3000 steps and a layer",
            formula("1 + 1e-9*floor(3000*x) + (abs(x - 0.9003) < 1e-4 ? 100 : 0)"), 1e-7},
           {"a source that varies",
            formula("1", {LineSource::vertical(0.3, Formula("2 + sin(5*y)"))}), 1e-5},
           {"across an oblique jump", formula("x + 2*y < 1.2 ? 1 : 3"), 1e-5},
           {"across a heavy disc", formula("hypot(x - 0.6, y - 0.4) < 0.2 ? 3 : 1"), 1e-5},
           {"λ2", examples::two_bumps(), 1e-4},
           {"along an oblique jump", formula("y > x - 0.2 ? 1 : 2"), 1e-2},
           {"around an empty disc", formula("hypot(x - 0.5, y - 0.5) < 0.25 ? 0 : 1"), 1e-2},
           {"oblique stripes", formula("sin(25*y - 16*x) > 0 ? 0.5 : 1"), 1e-2},
           {"quick waves", formula("1 + 0.5*sin(100*(x - y))"), 1e-2},
           {"a steep peak", formula("1/(x + y + 0.0001)"), 1e-2}}) {
    Bracket found;
    const auto narrow = [&, medium = medium](const BracketOptions& options) {
      return best_seconds({[&] { found = bracket(medium, {1, 1}, options); }}, 1)[0];
    };
    const double seconds = narrow({.gap = gap});
    const double reached = found.gap();
    narrow({.gap = 1e-10, .work = 1e8});
    row(name, fmt::format("{:.0e} in {:.2g}x ({:.2g} s); {:.0e} with a work of 1e8", reached,
                          seconds / unit, seconds, found.gap()));
  }
}

}  // namespace

int main() {
  return run_main("dlpp-bench", {}, [] {
    memory();
    tables_of_nodes();
    against_plain_loops();
    other_models();
    paths_and_arrays();
    corridors();
    scaling();
    time_to_five_digits();
    three_methods();
    brackets();
  });
}
