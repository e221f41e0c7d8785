#include "base/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

#include "base/interruption.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): only glibc declares it

namespace dlpp {

Finished run_program(std::vector<std::string> arguments, const std::filesystem::path& directory) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) return {.output = std::generic_category().message(errno)};
  const auto [reading, writing] = ends;

  // POSIX has no way to spawn in another folder. The shell takes these words as they are.
  const std::string program = arguments[0];
  arguments.insert(arguments.begin(), {"/bin/sh", "-c", R"(cd "$0" && exec "$@")",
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
  pid_t child = 0;
  const int failure = posix_spawn(&child, words[0], &actions, nullptr, words.data(), environ);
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
  if (is_interrupted()) kill(child, SIGKILL);
  int status = 0;
  finished.succeeded = waitpid(child, &status, 0) == child && status == 0;
  constexpr int not_found = 127;
  if (WIFEXITED(status) && WEXITSTATUS(status) == not_found)
    finished.output = "cannot start " + program + ": " + finished.output;
  return finished;
}

}  // namespace dlpp
