#include "base/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <system_error>

#include "base/interruption.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): only glibc declares it

namespace dlpp {

std::string Finished::complaint() const {
  if (!output.empty()) return output;
  return status < 0 ? "its shell was killed" : "it ended with status " + std::to_string(status);
}

Finished run_program(std::vector<std::string> arguments, const std::filesystem::path& directory) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) return {.output = std::generic_category().message(errno)};
  const auto [reading, writing] = ends;
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);

  // POSIX has no way to spawn in another folder, and waitpid() gives no status to a process that
  // ignores SIGCHLD. So a shell changes the folder, and prints the status. It takes these words as
  // they are.
  const std::string program = arguments[0];
  arguments.insert(arguments.begin(), {"/bin/sh", "-c", R"(cd "$0" && "$@"; printf '\0%d' $?)",
                                       std::filesystem::absolute(directory)});
  std::vector<char*> words;
  words.reserve(arguments.size() + 1);
  for (auto& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, writing, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, writing, STDERR_FILENO);
  posix_spawnattr_t own_group;  // so that one kill ends both
  posix_spawnattr_init(&own_group);
  posix_spawnattr_setflags(&own_group, POSIX_SPAWN_SETPGROUP);
  pid_t child = 0;
  const int failure = posix_spawn(&child, words[0], &actions, &own_group, words.data(), environ);
  posix_spawnattr_destroy(&own_group);
  posix_spawn_file_actions_destroy(&actions);
  close(writing);

  Finished finished;
  std::array<char, 4096> block{};
  for (pollfd output{reading, POLLIN, 0}; !is_interrupted();) {
    if (poll(&output, 1, 50) <= 0) continue;
    const ssize_t count = read(reading, block.data(), block.size());
    if (count <= 0) break;
    finished.output.append(block.data(), static_cast<std::size_t>(count));
  }
  close(reading);
  if (failure != 0) {
    return {.output = "cannot start " + program + ": " + std::generic_category().message(failure)};
  }
  if (is_interrupted()) kill(-child, SIGKILL);
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
  check_interruption();
  if (const std::size_t mark = finished.output.rfind('\0'); mark != std::string::npos) {
    std::from_chars(&finished.output[mark + 1], &finished.output[finished.output.size()],
                    finished.status);
    finished.output.resize(mark);
  }
  constexpr int not_found = 127;
  if (finished.status == not_found)
    finished.output = "cannot start " + program + ": " + finished.output;
  return finished;
}

}  // namespace dlpp
