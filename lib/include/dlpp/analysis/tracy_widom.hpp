// The Tracy-Widom laws. That of the GUE is the limit of (L - 4N)/(2^(4/3) N^(1/3)) over N × N
// sites.
#pragma once

namespace dlpp::tracy_widom {

/// F₂(s), to about 1e-13.
double cdf(double s);

/// 1 - F₂(s), to a relative 1e-10 however small it is, until it underflows.
double survival(double s);

/// F₂'(s), to about 1e-8, and in the right tail to a relative 1e-6. It is never negative.
double density(double s);

/// The s at which F₂(s) = p: -∞ for 0, and ∞ for 1. Throws InputError unless p is from 0 to 1, and
/// for a p below 1e-20 if the left tail is not computed that far.
double quantile(double p);

struct Moments {
  double mean = 0;
  double variance = 0;
  double skewness = 0;
};

/// The moments, by quadrature of F₂.
Moments moments();

/// The same for any of the three laws, as in goe.cdf(s).
struct Distribution {
  double (*cdf)(double s);

  double survival(double s) const;
  double density(double s) const;
  double quantile(double p) const;
  Moments moments() const;
};

/// F₁, F₂ and F₄, in Tracy and Widom's scaling: their means are -1.2065, -1.7711 and -2.3069.
/// Far to the right, gse.survival() loses two digits more than the others.
extern const Distribution goe;
extern const Distribution gue;
extern const Distribution gse;

}  // namespace dlpp::tracy_widom
