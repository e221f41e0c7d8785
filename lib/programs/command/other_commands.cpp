// plot and info.
#include <fmt/ranges.h>

#include <dlpp/base/cluster.hpp>
#include <dlpp/base/execution.hpp>
#include <dlpp/base/version.hpp>
#include <dlpp/io/plot.hpp>

#include "command/command.hpp"

namespace dlpp::command {
namespace {

Answer run_plot(const Flags& flags) {
  const Medium medium = medium_of(flags);
  const std::string name = flags.text("out");
  for (const char* layer : {"mean", "sample", "limit", "sources", "geodesics", "curves", "ends"}) {
    const auto data = std::filesystem::path(name).replace_extension(std::string(layer) + ".csv");
    if (const auto input = flag_that_reads(flags, data))
      refuse("the data of '{}' would overwrite the table that --{} reads", name, *input);
  }
  const PlotOptions options{size_of(flags, medium), method_of(flags),
                            flags.seed(),           points_of(flags, "to", medium),
                            flags.count("samples"), flags.has("title") ? flags.text("title") : ""};
  const auto out = output_of(flags, "out", {"png", "pdf", "svg"});
  const auto warnings = out.empty() ? std::vector<Warning>{} : plot(medium, out, options);
  remark_on_sites(flags, medium, {medium.box.corner()}, options.n);
  if (!medium.has_continuum_limit())
    remark(flags, medium.why_no_limit() + ", so only samples are drawn");
  const std::string script = std::filesystem::path(name).replace_extension("gp").string();
  return {fmt::format("Drew {}; its script is {}\n", name, script),
          {{"picture", name}, {"script", script}},
          warnings};
}

Answer run_info(const Flags& /*flags*/) {
  return {fmt::format("version    {}\ncompiler   {}\nsimd       {} (available: {})\nthreads    "
                      "{}\nmpi        {}\n",
                      version(), compiler(), simd(), fmt::join(simd_available(), ", "), threads(),
                      Cluster::available() ? "yes" : "no"),
          {{"version", version()},
           {"simd", simd()},
           {"simd_available", simd_available()},
           {"threads", threads()},
           {"mpi", Cluster::available()},
           {"compiler", compiler()}}};
}

}  // namespace

const Command plot_command{
    "plot", "Draw the mean, the level sets of U and of a sample, and optimal curves.",
    "--mean '1 + 2*exp(-40*((x-0.7)^2 + (y-0.3)^2))' --to 1,1 --out bump.png",
    [](Flags& flags) {
      add_method_flag(add_size_flag(add_medium_flags(flags)))
          .add("out", "FILE", "write the picture to this .png, .pdf or .svg file (required)")
          .add_repeatable("to", "X,Y",
                          "draw the optimal curve and some geodesics to this point (repeatable)")
          .add("samples", "K",
               "the number of samples whose geodesics are drawn. With --beta, each gives a polymer "
               "path instead",
               "10")
          .add("seed", "S", "the seed of the weights", "1")
          .add("title", "TEXT", "a title for the picture, which is drawn exactly as you type it");
    },
    run_plot};

const Command info_command{"info", "Show the version, instruction sets, threads and MPI.", "--json",
                           [](Flags&) {}, run_info};

}  // namespace dlpp::command
