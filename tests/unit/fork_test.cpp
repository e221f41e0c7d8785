// A process that is forked in the middle of the library's work inherits none of its holds.
#include <fcntl.h>
#include <sys/wait.h>

#include <csignal>

#include "base/files.hpp"
#include "support.hpp"

namespace {

/// Forks a process that does `work`, and then waits for ten seconds to be ended.
pid_t forked(const std::function<void()>& work = [] {}) {
  const pid_t child = fork();
  if (child != 0) return child;
  work();
  sleep(10);
  _exit(0);
}

bool is_ended_by(int number, pid_t child) {
  int status = 0;
  return kill(child, number) == 0 && waitpid(child, &status, 0) == child && WIFSIGNALED(status) &&
         WTERMSIG(status) == number;
}

}  // namespace

TEST_CASE("a signal ends a forked child at once, although its parent is tidying", "[fork]") {
  const Tidying tidying;
  for (int k = 0; k < 20; ++k) REQUIRE(is_ended_by(SIGUSR1, forked()));
  CHECK_FALSE(is_interrupted());
}

TEST_CASE("a lock lasts as long as its file is open in the process that took it", "[fork]") {
  const Scratch scratch;
  const auto is_free = [&] { return OpenFile(scratch.path / "f", O_RDWR).try_lock(); };
  std::optional<OpenFile> file(std::in_place, scratch.path / "f", O_RDWR | O_CREAT);
  REQUIRE(file->try_lock());

  const pid_t closing = forked([&] {
    file.reset();
    _exit(0);
  });
  REQUIRE(waitpid(closing, nullptr, 0) == closing);
  CHECK_FALSE(is_free());

  const pid_t holding = forked();
  file.reset();
  CHECK(is_free());
  CHECK(is_ended_by(SIGKILL, holding));
}
