// The energy of a segment depends neither on a budget of work, nor on the scale.
#include "energy/energy_meter.hpp"

#include "support.hpp"

TEST_CASE("a budget limits the work of a meter, and leaves its energies alone", "[energy]") {
  // The segment touches the disc in one point, which earns nothing. Rounding makes that a chord of
  // about 1e-8.
  const Medium medium{.mean = Formula("(x - 0.5)^2 + (y - 0.5)^2 <= 0.0625 ? 5 : 1")};
  const Curve tangent{{0, 0.25}, {1, 0.25}};
  const double unlimited = EnergyMeter(medium)(tangent);
  CHECK_THAT(unlimited, WithinRel(1, 1e-6));
  CHECK(EnergyMeter(medium, {.budget = 1'000'000'000})(tangent) == unlimited);
}

TEST_CASE("the energy is proportional to the scale, however extreme", "[energy]") {
  const double scale = GENERATE(1e-305, 1e-170, 1e-160, 1.0, 1e160, 1e200, 1e300);
  const Box box{std::max(scale, 1.0), std::max(scale, 1.0)};
  const auto per_scale = [&](const std::string& mean, Point end) {
    return energy({.mean = Formula(mean), .box = box}, {{0, 0}, {end.x * scale, end.y * scale}}) /
           scale;
  };
  CAPTURE(scale);
  // A straight step earns (√dx + √dy)² times the average of the mean.
  CHECK_THAT(per_scale("3", {1, 0.25}), WithinRel(6.75, 1e-14));
  CHECK_THAT(per_scale(fmt::format("exp(9*(x/{}))", scale), {1, 0.25}),
             WithinRel(2.25 * std::expm1(9) / 9, 1e-12));
  CHECK_THAT(per_scale(fmt::format("2 + sin(30*(x/{}))", scale), {1, 0.25}),
             WithinRel(2.25 * (2 + (1 - std::cos(30)) / 30), 1e-12));
  CHECK_THAT(per_scale(fmt::format("x < {} ? 1 : 3", scale / 2), {1, 0.25}), WithinRel(4.5, 1e-12));
  CHECK_THAT(per_scale("x >= y ? 2 : 1", {1, 1}), WithinRel(8, 1e-12));
}

TEST_CASE("an energy that overflows is refused", "[energy]") {
  const Medium medium{.mean = Formula(GENERATE("1e50", "1e50*(1 + x/1e300)")),
                      .box = {1e300, 1e300}};
  CHECK_REFUSED("too large", energy(medium, {{0, 0}, medium.box.corner()}));
}
