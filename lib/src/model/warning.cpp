#include <dlpp/model/warning.hpp>

#include <mutex>

namespace dlpp {
namespace {

std::mutex logs_guard;
std::vector<WarningLog*> logs;

}  // namespace

WarningLog::WarningLog() {
  const std::scoped_lock lock(logs_guard);
  logs.push_back(this);
}

WarningLog::~WarningLog() {
  const std::scoped_lock lock(logs_guard);
  std::erase(logs, this);
}

std::vector<Warning> logged(std::vector<Warning> warnings) {
  const std::scoped_lock lock(logs_guard);
  for (WarningLog* const log : logs) add_new(log->warnings_, warnings);
  return warnings;
}

}  // namespace dlpp
