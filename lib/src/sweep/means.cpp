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
  if (const auto mean = medium.mean.constant()) require_valid_mean(*mean, {});
}

MeanReader::MeanReader(const Mesh& mesh, Index longest)
    : mesh_(&mesh), bulk_(longest, mesh.medium.mean.constant().value_or(0)), source_(longest) {}

Means MeanReader::read(const Diagonal& diagonal) {
  const auto count = static_cast<std::size_t>(diagonal.count);
  const std::span x(mesh_->x.begin() + diagonal.first, count);
  const std::span y(mesh_->y_reversed.end() - 1 - diagonal.site(0).j, count);
  if (!mesh_->medium.mean.constant()) {
    mesh_->medium.mean.evaluate(x, y, {bulk_.data(), count});
    if (!all_within(bulk_.data(), diagonal.count, max_mean)) {
      for (std::size_t a = 0; a < count; ++a) require_valid_mean(bulk_.data()[a], {x[a], y[a]});
    }
  }
  if (!mesh_->source_nodes.empty()) add_sources(diagonal, x, y);
  return {bulk_.data(), source_.data()};
}

void MeanReader::add_sources(const Diagonal& diagonal, std::span<const double> x,
                             std::span<const double> y) {
  for (const Index a : sourced_) source_[a] = 0;
  sourced_.clear();
  for (std::size_t s = 0; s < mesh_->source_nodes.size(); ++s) {
    const LineSource& source = mesh_->medium.sources[s];
    const Index a = crossing(source.line, mesh_->source_nodes[s], diagonal.sum) - diagonal.first;
    if (a < 0 || a >= diagonal.count) continue;
    source_[a] += source.strength_at({x.begin()[a], y.begin()[a]});
    sourced_.push_back(a);
  }
}

}  // namespace dlpp::sweep
