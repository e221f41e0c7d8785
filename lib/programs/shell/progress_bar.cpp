#include "shell/progress_bar.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>

#include <dlpp/base/cluster.hpp>
#include <dlpp/base/progress.hpp>

namespace dlpp {
namespace {

void paint_until(const std::future<void>& finished) {
  using namespace std::chrono_literals;
  constexpr int width = 30;
  const auto start = std::chrono::steady_clock::now();
  if (finished.wait_for(1s) == std::future_status::ready) return;
  while (finished.wait_for(100ms) != std::future_status::ready) {
    const auto now = progress();
    if (!now) continue;
    const std::string filled(static_cast<std::size_t>(width * now->fraction), '#');
    const auto seconds = (std::chrono::steady_clock::now() - start) / 1s;
    std::fputs(fmt::format("\r  {:8} [{:.<{}}] {:3.0f}%  {} s\033[K", now->task, filled, width,
                           100 * now->fraction, seconds)
                   .c_str(),
               stderr);
  }
  std::fputs("\r\033[K", stderr);
}

}  // namespace

ProgressBar::ProgressBar(bool wanted) {
  if (wanted && Cluster::rank() == 0 && isatty(STDERR_FILENO) != 0) {
    painter_ = std::thread(paint_until, finished_.get_future());
  }
}

ProgressBar::~ProgressBar() {
  finished_.set_value();
  if (painter_.joinable()) painter_.join();
}

}  // namespace dlpp
