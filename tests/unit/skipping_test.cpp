// Only words are skipped in silence, and a header accounts for the columns under it.
#include "support.hpp"

namespace {

/// The warnings about a file, or the message that refuses it.
std::string complaints_about(const std::string& text, const ReadOptions& options = {}) try {
  const WarningLog log;
  parse_array(text, options);
  std::string all;
  for (const Warning& warning : log.warnings()) all += warning.message;
  return all;
} catch (const InputError& error) {
  return error.what();
}

void check_complaint(const std::string& words, const std::string& text) {
  const std::string complaints = complaints_about(text);
  CAPTURE(text, complaints);
  CHECK((words.empty() ? complaints.empty() : complaints.find(words) != std::string::npos));
}

}  // namespace

TEST_CASE("a row without values is pointed out wherever it stands", "[tables]") {
  Dice dice(GENERATE(range(0, 200)));
  const Index columns = dice.between(1, 4);
  const Index lost = dice.between(0, 3);
  const std::string separator = dice.among({",", ";", "\t"});
  const bool has_header = dice.coin();
  const char* const label = dice.among({"", "", "r", "1"});  // before the row's number
  const auto line = [&](const std::string& first, const auto& cell) {
    std::vector<std::string> cells(*label == 0 ? 0 : 1, first);
    for (Index j = 0; j < columns; ++j) cells.push_back(cell(j));
    const std::string text = fmt::format("{}\n", fmt::join(cells, separator));
    return text == "\n" ? "\"\"\n" : text;  // as pandas writes it
  };
  std::string text = has_header ? line("", [](Index j) { return fmt::format("c{}", j); }) : "";
  for (Index i = 0; i < 4; ++i) {
    text += line(fmt::format("{}{}", label, i),
                 [&](Index) { return i == lost ? "" : fmt::format("{:.5f}", dice.uniform(1, 9)); });
  }
  check_complaint(fmt::format("line {}", lost + (has_header ? 2 : 1)), text);
}

TEST_CASE("decimal commas that pass for separators are pointed out", "[tables]") {
  Dice dice(GENERATE(range(0, 100)));
  const Index columns = dice.between(1, 3);
  std::string text = columns == 1   ? dice.among({"", "mu\n", "Mittelwert\n", "Sand, week 3\nmu\n"})
                     : columns == 2 ? "a,b\n"
                                    : "a,b,c\n";
  for (Index k = 1, count = columns * dice.between(3, 6); k <= count; ++k)
    text += fmt::format("{},{}{}", dice.between(0, 30), dice.between(1, 99),
                        k % columns == 0 ? '\n' : ',');
  check_complaint("comma", text);
}

TEST_CASE("a shuffled column of job numbers is pointed out", "[tables]") {
  Dice dice(GENERATE(range(0, 100)));
  const Index jobs = dice.between(3, 9);
  const Array times = xt::floor(dice.array(jobs, 3, 20, 90));
  const char* const header = dice.among({"", "job,m1,m2,m3\n", "order,cut,weld,paint\n"});
  const Index shift = dice.between(1, jobs - 1);
  std::string text = header;
  for (Index i = 0; i < jobs; ++i)
    text += fmt::format("{},{}\n", (i + shift) % jobs + 1, fmt::join(xt::row(times, i), ","));
  check_complaint("--index yes", text);
  CHECK((parse_array(text, {.index = true}).values == times));
}

TEST_CASE("each doubt names its cause, and its remedy ends it", "[tables]") {
  const auto [text, words, options, values] =
      GENERATE(table<std::string, std::string, ReadOptions, Array>(
          {{"0\n7.5\n", "--header no would keep it", {.header = false}, {{0}, {7.5}}},
           {"site,0\nA,7.5\nB,2\n", "--header yes would skip", {.header = true}, {{7.5}, {2}}},
           {"0,1\n7.5,2.5\n", "--header yes confirms", {.header = true}, {{7.5, 2.5}}},
           {"4,1\n2,7\n9,3\n", "say --index no", {.index = false}, {{4, 1}, {2, 7}, {9, 3}}},
           {"A, B\n4.5,1,7\n", "does not name each column", {.header = false}, {{4.5, 1, 7}}},
           {"lot,u\n17,0.5\n4,1.5\n60,1\n", "--index yes", {.index = true}, {{0.5}, {1.5}, {1}}},
           {"part,m1,m2\n17,5,1\n4,1,8\n", "--index yes", {.index = true}, {{5, 1}, {1, 8}}},
           {"id,u,v\n17,5,1\n4,1,8\n", "--index yes", {.index = true}, {{5, 1}, {1, 8}}},
           {"5 7\n1 4 2\n2 9 6\n", "--header yes", {.header = true}, {{4, 2}, {9, 6}}},
           {"5 7\na 4 2\nb 9 6\n", "--header yes", {.header = true}, {{4, 2}, {9, 6}}},
           {"5 7\n8 4 2\n3 9 6\n", "--header yes", {.header = true}, {{4, 2}, {9, 6}}},
           {"\"5\" \"7\"\n\"1\" 4 2\n\"2\" 9 6\n", "", {}, {{4, 2}, {9, 6}}},
           {"a,b\n4,1\n2,7\n9,3\n", "", {}, {{4, 1}, {2, 7}, {9, 3}}}}));
  check_complaint(words, text);
  CAPTURE(text);
  CHECK(complaints_about(text, options).empty());
  CHECK((parse_array(text, options).values == values));
}

TEST_CASE("so do the doubts that only a change to the file ends", "[tables]") {
  check_complaint("second index", ",Unnamed: 0,0,1,2\n0,0,7.5,1.5,3.5\n1,1,2.5,9.5,0.5\n");
  check_complaint("second index", ",,0,1\n0,0,7.5,1.5\n0,1,2.5,9.5\n");
  check_complaint("column 1, which has no values", ",7.5,1.5\n,2.5,9.5\n");
  check_complaint("line 2, which has no values", "speed\n\n7.5\n2.5\n");
  check_complaint("line 2, column 1: the cell is empty", "speed\n\"\"\n7.5\n2.5\n");
  check_complaint("", "Trial\n\"\"\nspeed\n7.5\n2.5\n");
  check_complaint("may be spoiled", "speed\n７．５\n2.5\n");
  check_complaint("one number with a comma", "1,234.5\n7,500.25\n2,125.5\n");
}

TEST_CASE("text is read in the encoding that it has", "[tables]") {
  const auto widened = [](const std::u16string& text, bool big_endian, std::size_t size) {
    std::string bytes;
    for (const char16_t letter : text) {
      std::string unit{static_cast<char>(letter & 255U), static_cast<char>(letter >> 8U)};
      unit.resize(size);
      bytes += big_endian ? std::string(unit.rbegin(), unit.rend()) : unit;
    }
    return bytes;
  };
  const Array values{{1234.5, -2}, {7, 0.25}};
  const std::u16string text = u"Höhe;Maß\r\n1\u00a0234,5;−2\r\n7;0,25\r\n";
  for (const bool big_endian : {false, true}) {
    CHECK((parse_array(widened(text, big_endian, 2)).values == values));
    CHECK((parse_array(widened(u"\uFEFF" + text, big_endian, 2)).values == values));
    CHECK((parse_array(widened(u"\uFEFF" + text, big_endian, 4)).values == values));
    CHECK_REFUSED("line 4: the file is truncated", parse_array(widened(text, big_endian, 2) + '1'));
  }
  // A header in Cyrillic, from Windows, is quoted as it was written.
  const ArrayFile russian =
      parse_array("\xF1\xEA\xEE\xF0\xEE\xF1\xF2\xFC \xEF\xEE\xF2\xEE\xEA\xE0\n1.5\n");
  CHECK(russian.remarks.at(0).find("скорость потока") != std::string::npos);

  // uchardet 0.0.7 mistakes these two files. The mark that its refusal advises must end that.
  for (const char* const name : {"тест", "done 👍"}) {
    const std::string file = fmt::format("{}\n1.5\n", name);
    const std::string complaints = complaints_about(file);
    CHECK((complaints.empty() || complaints.ends_with("UTF-8 with a byte-order mark")));
    CHECK((parse_array("\uFEFF" + file).values == Array{{1.5}}));
  }

  // The first character outside ASCII may come late, and lie across the end of a block.
  for (std::size_t at = (1U << 18U) - 4; at <= 1U << 18U; ++at)
    CHECK((parse_array('#' + std::string(at - 2, 'a') + "\n−3\n").values == Array{{-3}}));
}
