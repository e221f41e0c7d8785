#include "support.hpp"

TEST_CASE("a check holds, fails or stays undecided as its margin says", "[study]") {
  using enum Outcome;
  const Tolerance one{1, "a reason"};
  const auto last = [](const Claim& claim) { return outcome(claim.checks().back()); };
  Claim claim("id", "", "");
  CHECK(last(claim.expect_near("", 1.9, 1, one)) == holds);
  CHECK(last(claim.expect_near("", -0.1, 1, one)) == fails);
  CHECK(last(claim.expect_near("", std::nan(""), 1, one)) == fails);
  CHECK(last(claim.expect_near("", Estimate{104.8, 1}, 100)) == holds);
  CHECK(last(claim.expect_near("", Estimate{105, 1}, 100)) == fails);
  CHECK(last(claim.expect_near("", Estimate{205, 1, 10}, 200)) == holds);
  CHECK(last(claim.expect_at_most("", 1.5, 1, one)) == holds);
  CHECK(last(claim.expect_at_most("", 1.5, 1)) == fails);
  CHECK(last(claim.expect_at_least("", -0.5, 1, one)) == fails);
  CHECK(last(claim.expect_between("", 3.1, 1, 3, "a reason")) == fails);
  CHECK(last(claim.expect_above("", 2.5, 1, one)) == holds);
  CHECK(last(claim.expect_above("", 1.5, 1, one)) == undecided);
  CHECK(last(claim.expect_above("", 1, 1)) == fails);
  CHECK(last(claim.expect_below("", 2.5, 1, one)) == fails);
  CHECK(last(claim.expect_below("", -0.5, 1, one)) == holds);
  CHECK(last(claim.refute("", 3, 1, one)) == holds);
  CHECK(last(claim.refute("", 1.5, 1, one)) == undecided);
  CHECK_REFUSED("needs a reason", claim.expect_near("", 1, 1, {0.1}));
  CHECK_REFUSED("2 samples", claim.expect_near("", estimate_mean({1.0}), 1));
}

TEST_CASE("too little data confirms nothing", "[claim]") {
  using enum Outcome;
  const auto last = [](const Claim& claim) { return outcome(claim.checks().back()); };
  Claim claim("id", "", "");
  CHECK(last(claim.expect_near("", estimate_mean({1, 2}), 1000)) == undecided);
  // A standard error of 1 is a margin of 4.89, so a tenth of the expected value lies between these.
  CHECK(last(claim.expect_near("", Estimate{-49, 1}, -49)) == holds);
  CHECK(last(claim.expect_near("", Estimate{48, 1}, 48)) == undecided);
  CHECK(last(claim.expect_near("", Estimate{54, 1}, 48)) == fails);
  CHECK(last(claim.expect_near("", Estimate{0, 1}, 0)) == undecided);
  CHECK(last(claim.with_resolution(5)) == holds);
  CHECK(last(claim.with_resolution(4.8)) == undecided);
  CHECK(last(claim.expect_near("", Estimate{0, 1}, 0, {5, "a reason"})) == holds);
  CHECK(last(claim.expect_at_most("", Estimate{-4, 1}, 0)) == undecided);
  CHECK(last(claim.expect_at_most("", Estimate{-5, 1}, 0)) == holds);
  CHECK(last(claim.expect_at_least("", Estimate{4, 1}, 0)) == undecided);
  CHECK(last(claim.expect_at_least("", Estimate{5, 1}, 0)) == holds);
  CHECK_REFUSED("must be positive", claim.with_resolution(0));
  CHECK_REFUSED("no check yet", Claim("id", "", "").with_resolution(1));
}

TEST_CASE("what an extrapolation leaves out joins the tolerance, but not the margin", "[claim]") {
  Claim claim("id", "", "");
  const Check check =
      claim.expect_near("", Extrapolation{{7, 0.01}, 0.25}, 7, {0.5, "a reason"}).checks().back();
  CHECK_THAT(check.margin, WithinAbs(0.0489, 1e-4));
  CHECK_THAT(check.tolerance.value, WithinAbs(0.7989, 1e-4));
  CHECK_REFUSED("not negative", claim.expect_near("", 1, 1, {-1, "a reason"}));
}

TEST_CASE("more noise never turns a check into one that holds", "[claim]") {
  Dice dice(GENERATE(range(0, 50)));
  const auto expected = static_cast<double>(dice.between(-100, 100));
  const double measured = expected + static_cast<double>(dice.between(11, 50));
  Claim claim("id", "", "");
  for (int k = -10; k <= 10; ++k) {
    claim.expect_near("", Estimate{measured, std::ldexp(1, k)}, expected);
    claim.expect_at_most("", Estimate{measured, std::ldexp(1, k)}, expected);
  }
  for (const Check& check : claim.checks()) CHECK(outcome(check) != Outcome::holds);
}

TEST_CASE("a control is caught only by a check that fails on a number", "[claim]") {
  const auto caught = [](const Claim& claim) {
    return claim.controls().back().caught_by() != nullptr;
  };
  Claim claim("id", "", "");
  CHECK_REFUSED("must follow", claim.control("too early", 1));
  claim.expect_near("first", Estimate{100, 1}, 101, {2, "a reason"});
  CHECK(caught(claim.control("beyond margin and tolerance", 107)));
  CHECK_FALSE(caught(claim.control("within them", 106.8)));
  CHECK_FALSE(caught(claim.control("not a number", std::nan(""))));
  CHECK(claim.controls().front().checks.front().tolerance.value ==
        claim.checks().front().tolerance.value);

  claim.control("one of two",
                [](Claim& wrong) { wrong.expect_near("holds", 1, 1).expect_near("fails", 1, 2); });
  REQUIRE(caught(claim));
  CHECK(claim.controls().back().caught_by()->what == "fails");
  CHECK_FALSE(caught(claim.control("undecided", [](Claim& wrong) {
    wrong.expect_above("", Estimate{1, 1}, 2);
  })));
  CHECK(claim.checks().size() == 1);
  CHECK_REFUSED("made no check", claim.control("empty", [](Claim&) {}));
  CHECK_REFUSED("must follow", claim.refute("", 1, 2).control("after a refutation", 1));
}

TEST_CASE("a check unpacks into the five members that it was released with", "[claim]") {
  const Check check{"a", 1, Relation::at_most, 2, {3, "b"}};
  const auto& [what, measured, relation, expected, tolerance] = check;
  CHECK((what == "a" && measured == 1 && relation == Relation::at_most && expected == 2));
  CHECK(tolerance.reason == "b");
  CHECK(outcome(check) == Outcome::holds);
}

TEST_CASE("checks and controls carry the name of their medium", "[claim]") {
  Claim claim("id", "", "");
  claim.expect_near("U", 1, 1).tried_on("λ2").expect_near("U", 1, 1).control("two", 2);
  claim.control("three", [](Claim& wrong) { wrong.expect_near("W", 1, 3); });
  claim.control("four", [](Claim& wrong) { wrong.tried_on("q").expect_near("W", 1, 4); });
  claim.expect_near("J", 1, 1);
  using Names = std::vector<std::string>;
  Names names;
  for (const Check& check : claim.checks()) names.push_back(check.medium + '/' + check.what);
  for (const Control& control : claim.controls()) names.push_back(control.checks[0].what);
  CHECK(names == Names{"/U", "λ2/λ2: U", "λ2/λ2: J", "λ2: U", "λ2: W", "q: W"});
}

TEST_CASE("a check can be named, and a claim can say that it is only illustrated", "[claim]") {
  Claim claim("id", "", "");
  CHECK_REFUSED("no check yet", claim.named("early"));
  claim.expect_near("U", 1, 1).named("value").expect_near("W", 1, 1);
  CHECK((claim.checks()[0].name == "value" && claim.checks()[1].name.empty()));

  CHECK(claim.why_illustrated().empty());
  CHECK_REFUSED("must say why", claim.only_illustrated(""));
  CHECK(claim.only_illustrated("It is arithmetic.").why_illustrated() == "It is arithmetic.");
}
