#include <dlpp/ensemble/observable.hpp>

#include <algorithm>

#include "base/require.hpp"
#include "ensemble/sample_job.hpp"

namespace dlpp {
namespace {

Site checked_corner(const LatticeModel& model, const std::vector<Site>& sites) {
  const Site last = model.mesh.last();
  for (const auto [i, j] : sites) {
    require(i >= 0 && j >= 0 && i <= last.i && j <= last.j,
            "the site ({}, {}) lies outside the box, whose sites go from (0, 0) to ({}, {})", i, j,
            last.i, last.j);
    require(i >= model.first.i && j >= model.first.j,
            "no up/right path leads from the site ({}, {}) to ({}, {})", model.first.i,
            model.first.j, i, j);
  }
  return sweep::bounding_corner(sites);
}

}  // namespace

Vector SampleView::passage_times(const std::vector<Site>& sites) const {
  return xt::col(
      values_at(model_->passage({seed_, number_}, checked_corner(*model_, sites)), sites), 0);
}

Array SampleView::passage_times() const {
  return snapshot(model_->passage({seed_, number_}, model_->mesh.last()), 1);
}

Array SampleView::weights() const { return snapshot(model_->weights({seed_, number_}), 1); }

Geodesic SampleView::geodesic(Site end) const {
  return model_->geodesics({seed_, number_}, {checked_corner(*model_, {end})}).front();
}

std::vector<Path> SampleView::polymer_paths(Site end, Index draws) const {
  return std::move(
      model_->paths({seed_, number_}, {checked_corner(*model_, {end})}, draws).front());
}

Array observe(const Medium& medium, const std::vector<std::string>& names,
              const Observable& observable, const EnsembleOptions& options) {
  require(!names.empty(), "an observable needs a name for each of its values, and has none");
  const LatticeModel model(medium, options.n, {medium.box.corner()}, options.from);
  SampleJob job = job_for(medium, model, options);
  job.columns = names;
  job.compute = [&](Index number, Index) {
    const std::vector<double> values = observable({model, options.seed, number});
    require(values.size() == names.size(),
            "the observable gave {} values for sample {}, and has {} names", values.size(), number,
            names.size());
    Array column = make_array(std::ssize(values), 1);
    std::ranges::copy(values, column.begin());
    return column;
  };
  for (std::string* text : {&job.model, &job.former_model}) *text += "; observable";
  job.is_unnamed = true;
  return collect(job, options);
}

}  // namespace dlpp
