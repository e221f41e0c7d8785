#include "discrete/sampling.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/require.hpp"
#include "discrete/passage_kernel.hpp"
#include "discrete/walks.hpp"
#include "formula/machine.hpp"

namespace dlpp {
namespace {

/// The weights of a tile under one of the paper's two laws.
class ScaledWeights {
 public:
  ScaledWeights(const LatticeModel& model, sweep::Batch batch, const sweep::Tile& tile)
      : is_geometric_(model.mesh.medium.law == Law::geometric),
        mean_is_scale_(!is_geometric_ && model.mesh.medium.sources.empty()),
        depth_(batch.count),
        means_(model.mesh, tile),
        units_(batch, tile.columns(), tile.end_column),
        scales_(tile.columns()) {
    if (!means_.is_uniform()) return;
    const sweep::Diagonal last_site{tile.end_sum - 1, tile.end_column - 1, 1};
    weight_scales(means_.read(last_site), is_geometric_, scales_.data(), tile.columns());
  }

  Weights read(const sweep::Diagonal& diagonal) {
    const double* scales = scales_.data();
    if (!means_.is_uniform() && mean_is_scale_) {
      scales = means_.read(diagonal).bulk;
    } else if (!means_.is_uniform()) {
      weight_scales(means_.read(diagonal), is_geometric_, scales_.data(), diagonal.count);
    }
    return {scales, units_.read(diagonal), depth_, is_geometric_};
  }

 private:
  bool is_geometric_;
  bool mean_is_scale_;
  Index depth_;
  sweep::MeanReader means_;
  sweep::UnitReader units_;
  Buffer<> scales_;
};

/// The weights of a tile in a medium with a σ of its own.
class ShiftedWeights {
 public:
  ShiftedWeights(const LatticeModel& model, sweep::Batch batch, const sweep::Tile& tile)
      : depth_(batch.count),
        means_(model.mesh, tile),
        units_(batch, tile.columns(), tile.end_column),
        ones_(tile.columns(), 1),
        weights_(tile.columns() * batch.count) {}

  Weights read(const sweep::Diagonal& diagonal) {
    shifted_weights(means_.read(diagonal), units_.read(diagonal), depth_, weights_.data(),
                    diagonal.count);
    return {ones_.data(), weights_.data(), depth_};
  }

 private:
  Index depth_;
  sweep::MeanReader means_;
  sweep::UnitReader units_;
  Buffer<> ones_;
  Buffer<> weights_;
};

/// The weights of a tile under a formula.
class FormulaWeights {
 public:
  FormulaWeights(const LatticeModel& model, const formula::Program& law, sweep::Batch batch,
                 const sweep::Tile& tile)
      : sample_(batch.first),
        is_random_(law.names.contains("u")),
        has_gamma_(law.names.contains("gamma")),
        has_log_(law.names.contains("log") || law.names.contains("ln")),
        means_(model.mesh, tile),
        units_(batch, tile.columns(), tile.end_column, sweep::Unit::uniform),
        window_(model.mesh, tile),
        machine_(law, window_.x, window_.y),
        ones_(tile.columns(), 1) {}

  Weights read(const sweep::Diagonal& diagonal) {
    if (is_random_)
      std::copy_n(units_.read(diagonal), diagonal.count, machine_.input(formula::u_slot));
    if (!means_.is_uniform())
      weight_scales(means_.read(diagonal), /*is_geometric=*/false, machine_.input(formula::mu_slot),
                    diagonal.count);
    const double* const weights = window_.read(machine_, diagonal);
    if (!sweep::all_bounded(weights, diagonal.count, max_weight)) refuse_among(weights, diagonal);
    return {ones_.data(), weights};
  }

 private:
  const char* hint_on(double weight) const {
    if (std::isnan(weight))
      return has_gamma_ ? " (gamma(u, shape) needs a u from 0 to 1, and a shape above 0, up to 1e8)"
                        : "";
    if (has_gamma_ && has_log_)
      return " (gamma(u, shape) can underflow to 0, and log(gamma(...)) does not: write "
             "-log(gamma(...)) for log(1/gamma(...)))";
    return weight < 0 ? " (to bar a site, give it a weight such as -1e9)" : "";
  }

  [[noreturn]] void refuse_among(const double* weights, const sweep::Diagonal& diagonal) {
    Index a = 0;
    while (std::abs(weights[a]) <= max_weight) ++a;
    const Site site = diagonal.site(a);
    refuse(
        "the weight is {} at the site i = {}, j = {} of sample {}{}; it must be a number from {} "
        "to {}{}",
        std::isnan(weights[a]) ? "NaN" : fmt::to_string(weights[a]), site.i, site.j, sample_,
        is_random_ ? fmt::format(", where u = {}", machine_.input(formula::u_slot)[a]) : "",
        -max_weight, max_weight, hint_on(weights[a]));
  }

  Index sample_;
  bool is_random_;
  bool has_gamma_;
  bool has_log_;
  sweep::MeanReader means_;
  sweep::UnitReader units_;
  sweep::Window window_;
  formula::Machine machine_;
  Buffer<> ones_;
};

/// Without a β, the values are the weights: the passage times of sites whose neighbours are 0.
template <class Reader>
sweep::Rule sampled(Reader reader, std::optional<double> beta, const sweep::Tile& tile) {
  return [reader = std::move(reader), beta, zeros = Buffer<>(beta ? 0 : tile.columns())](
             const sweep::Diagonal& diagonal, sweep::Stencil stencil) mutable {
    if (!beta) stencil.west = stencil.south = zeros.data();
    passage_step(stencil, reader.read(diagonal), beta.value_or(HUGE_VAL));
  };
}

sweep::Recurrence recurrence_of(const LatticeModel& model, sweep::Batch batch, Site first,
                                Site last, std::optional<double> beta) {
  const auto rule_for = [&model, batch, beta](const sweep::Tile& tile) {
    if (model.law) return sampled(FormulaWeights(model, *model.law, batch, tile), beta, tile);
    if (model.mesh.medium.sigma) return sampled(ShiftedWeights(model, batch, tile), beta, tile);
    return sampled(ScaledWeights(model, batch, tile), beta, tile);
  };
  return {.first = first,
          .last = last,
          .rule_for = rule_for,
          .depth = batch.count,
          .outside = -HUGE_VAL};
}

}  // namespace

LatticeModel::LatticeModel(const Medium& medium, Index n, const std::vector<Point>& points,
                           Point from)
    : lattice(n, medium.box),
      first(lattice.site(from)),
      mesh(medium.on_lattice(n), lattice, sweep::bounding_corner(lattice.sites(points))) {
  for (const Point point : points) {
    require(point.x >= from.x && point.y >= from.y, "no up/right path leads from {} to {}",
            to_string(from), to_string(point));
  }
  if (!medium.weight) return;
  law = formula::compile(
      medium.weight->text(),
      {n, mesh.is_uniform() ? mesh.medium.mean.constant() : std::nullopt, medium.weight->arrays()});
}

sweep::Recurrence LatticeModel::passage(sweep::Batch batch, Site last) const {
  return recurrence_of(*this, batch, first, last, mesh.medium.beta);
}

sweep::Recurrence LatticeModel::weights(sweep::Batch batch) const {
  return recurrence_of(*this, batch, {}, mesh.last(), std::nullopt);
}

std::vector<Geodesic> LatticeModel::geodesics(sweep::Batch batch,
                                              const std::vector<Site>& ends) const {
  require_zero_temperature(mesh.medium.beta);
  return geodesics_to(ends, passage(batch, sweep::bounding_corner(ends)));
}

std::vector<std::vector<Path>> LatticeModel::paths(sweep::Batch batch,
                                                   const std::vector<Site>& ends,
                                                   Index draws) const {
  return walks_to(ends, passage(batch, sweep::bounding_corner(ends)), mesh.medium.beta, batch,
                  draws);
}

Grid LatticeModel::scaled(Array snapshot, Index stride) const {
  for (double& value : snapshot.storage()) value /= static_cast<double>(lattice.n());
  return {.values = std::move(snapshot), .n = lattice.n(), .first = first, .stride = stride};
}

double LatticeModel::sites() const {
  return static_cast<double>((mesh.last().i - first.i + 1) * (mesh.last().j - first.j + 1));
}

}  // namespace dlpp
