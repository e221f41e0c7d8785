// The Tracy-Widom law of the GUE: the limit of (L - 4N)/(2^(4/3) N^(1/3)) over N × N sites.
#pragma once

namespace dlpp::tracy_widom {

/// F₂(s), to about 1e-13.
double cdf(double s);

/// F₂'(s), to about 1e-8.
double density(double s);

struct Moments {
  double mean = 0;
  double variance = 0;
  double skewness = 0;
};

/// The moments, by quadrature of F₂.
Moments moments();

}  // namespace dlpp::tracy_widom
