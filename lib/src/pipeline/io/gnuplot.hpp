#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace dlpp::gnuplot {

/// The text of figures/style/style.gp, which the build copies into the library.
extern const std::string_view style;

/// A string literal that gnuplot reads as exactly this text, and never as a command or a macro.
std::string literal(std::string_view text);

/// An expression that a `noenhanced` label shows as exactly this text. It may read the script's
/// variable `format`.
std::string label(const std::string& text);

/// Runs `script`, which is one of `files`, on those files. Only if it draws `picture` do they all
/// move to the picture's folder.
/// An earlier script that has been edited is renamed, and its new name is returned.
std::optional<std::filesystem::path> draw(const std::filesystem::path& picture,
                                          const std::map<std::string, std::string>& files,
                                          const std::string& script);

}  // namespace dlpp::gnuplot
