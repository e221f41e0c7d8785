#include <dlpp/model/warning.hpp>

#include <mutex>
#include <utility>

namespace dlpp {
namespace {

std::mutex logs_guard;
std::vector<WarningLog*> logs;

}  // namespace

WarningLog::WarningLog(Listener listener) : listener_(std::move(listener)) {
  const std::scoped_lock lock(logs_guard);
  logs.push_back(this);
}

WarningLog::~WarningLog() {
  const std::scoped_lock lock(logs_guard);
  std::erase(logs, this);
}

std::vector<Warning> logged(std::vector<Warning> warnings) {
  const std::scoped_lock lock(logs_guard);
  for (WarningLog* const log : logs) {
    const auto known = std::ssize(log->warnings_);
    add_new(log->warnings_, warnings);
    if (log->listener_)
      std::for_each(log->warnings_.begin() + known, log->warnings_.end(),
                    std::cref(log->listener_));
  }
  return warnings;
}

}  // namespace dlpp
