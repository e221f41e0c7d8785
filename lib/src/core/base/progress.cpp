#include <dlpp/base/progress.hpp>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <utility>

#include "base/interruption.hpp"

namespace dlpp {
namespace {

std::atomic<bool> busy = false;
std::atomic<double> sites_done = 0;
std::mutex guard;  // of the two below
std::string task_name;
double sites_in_all = 0;

}  // namespace

Task::Task(std::string name, double sites) : outermost_(!busy && !busy.exchange(true)) {
  if (!outermost_) return;
  const std::scoped_lock lock(guard);
  task_name = std::move(name);
  sites_in_all = sites;
  sites_done = 0;
}

Task::~Task() {
  if (outermost_) busy = false;
}

void Task::advance(double sites) {
  check_interruption();
  sites_done += sites;
}

std::optional<Progress> progress() {
  const std::scoped_lock lock(guard);
  if (!busy || sites_in_all <= 0) return std::nullopt;
  return Progress{task_name, std::min(1.0, sites_done / sites_in_all)};
}

}  // namespace dlpp
