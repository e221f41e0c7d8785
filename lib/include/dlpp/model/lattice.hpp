// The lattice with n sites per unit length, and how points and sites correspond.
#pragma once

#include <vector>

#include <dlpp/model/geometry.hpp>

namespace dlpp {

/// The most steps that a lattice may have along a side.
constexpr Index max_side = 10'000'000;

/// Returns ⌊t⌋, but a t that rounding left just short of an integer counts as that integer:
/// 0.29 × 100 is 28.999999999999996, and gives 29.
Index guarded_floor(double t);

class Lattice {
 public:
  /// Throws InputError if n is not positive, or if a side would have more than max_side steps.
  Lattice(Index n, Box box);

  Index n() const { return n_; }

  /// Returns node/n. Multiplying by 1/n would misplace jumps: 49 × (1/98) rounds to less than ½.
  double coordinate(Index node) const {
    return static_cast<double>(node) / static_cast<double>(n_);
  }
  Point point(Site site) const { return {coordinate(site.i), coordinate(site.j)}; }

  /// The node ⌊nx⌋ that a coordinate belongs to.
  Index node(double x) const { return guarded_floor(static_cast<double>(n_) * x); }

  /// The site that a point belongs to. Throws InputError for a point outside the box.
  Site site(Point point) const;
  std::vector<Site> sites(const std::vector<Point>& points) const;

  /// The site of the far corner of the box.
  Site last() const { return site(box_.corner()); }

 private:
  Index n_;
  Box box_;
};

}  // namespace dlpp
