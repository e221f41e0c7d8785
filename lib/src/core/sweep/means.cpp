#include "sweep/means.hpp"

#include <algorithm>
#include <utility>

namespace dlpp::sweep {
namespace {

std::vector<double> coordinates(const Lattice& lattice, Index last) {
  std::vector<double> values;
  values.reserve(static_cast<std::size_t>(last + 1));
  for (Index node = 0; node <= last; ++node) values.push_back(lattice.coordinate(node));
  return values;
}

std::vector<Index> nodes_of_sources(const Medium& medium, const Lattice& lattice) {
  validate(medium);
  std::vector<Index> nodes;
  nodes.reserve(medium.sources.size());
  for (const auto& source : medium.sources) nodes.push_back(lattice.node(source.position));
  return nodes;
}

/// The column in which a line meets an anti-diagonal, or -1.
Index crossing(Line line, Index node, Index sum) {
  if (line == Line::horizontal) return sum - node;
  if (line == Line::vertical) return node;
  return sum % 2 == 0 ? sum / 2 : -1;
}

}  // namespace

Mesh::Mesh(const Medium& laid, const Lattice& lattice, Site last)
    : Mesh(laid, coordinates(lattice, last.i), coordinates(lattice, last.j),
           nodes_of_sources(laid, lattice)) {}

Mesh::Mesh(Medium laid, std::vector<double> xs, std::vector<double> ys, std::vector<Index> nodes)
    : medium(std::move(laid)),
      x(std::move(xs)),
      y_reversed(std::move(ys)),
      source_nodes(std::move(nodes)) {
  std::ranges::reverse(y_reversed);
  for (const auto [field, name] : bulk_fields(medium)) {
    if (const auto value = field->constant()) require_valid_mean(*value, {}, name);
  }
}

Window::Window(const Mesh& mesh, const Tile& tile)
    : corner{tile.first_column, std::min(mesh.last().j, tile.end_sum - 1 - tile.first_column)},
      x(mesh.x.begin() + tile.first_column, mesh.x.begin() + tile.end_column),
      y(mesh.y_reversed.end() - 1 - corner.j,
        mesh.y_reversed.end() - std::max<Index>(0, tile.first_sum - tile.end_column + 1)) {}

MeanReader::MeanReader(const Mesh& mesh, const Tile& tile)
    : mesh_(&mesh),
      window_(mesh, tile),
      bulk_(mesh.medium.mean.runs(window_.x, window_.y)),
      sigma_(mesh.medium.sigma ? mesh.medium.sigma->runs(window_.x, window_.y) : nullptr),
      source_(tile.columns()) {}

const double* MeanReader::checked(BulkField part, Runs& runs, const Diagonal& diagonal) const {
  const double* const values = window_.read(runs, diagonal);
  if (!part.field->constant() && !all_within(values, diagonal.count, max_mean)) {
    for (Index a = 0; a < diagonal.count; ++a)
      require_valid_mean(values[a], mesh_->point(diagonal.site(a)), part.name);
  }
  return values;
}

Means MeanReader::read(const Diagonal& diagonal) {
  const auto fields = bulk_fields(mesh_->medium);
  const double* const bulk = checked(fields.front(), bulk_, diagonal);
  const double* const basis = sigma_ ? checked(fields.back(), sigma_, diagonal) : bulk;
  if (!mesh_->source_nodes.empty()) add_sources(diagonal);
  return {bulk, source_.data(), basis, variance_offset(mesh_->medium.law)};
}

void MeanReader::add_sources(const Diagonal& diagonal) {
  for (const Index a : sourced_) source_[a] = 0;
  sourced_.clear();
  for (std::size_t s = 0; s < mesh_->source_nodes.size(); ++s) {
    const LineSource& source = mesh_->medium.sources[s];
    const Index a = crossing(source.line, mesh_->source_nodes[s], diagonal.sum) - diagonal.first;
    if (a < 0 || a >= diagonal.count) continue;
    source_[a] += source.strength_at(mesh_->point(diagonal.site(a)));
    sourced_.push_back(a);
  }
}

}  // namespace dlpp::sweep
