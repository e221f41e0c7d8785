// Tables as people save them. tests/system/test_files.py has those that NumPy and pandas write.
#include <boost/algorithm/string/replace.hpp>

#include "support.hpp"

namespace {

using namespace std::string_literals;

std::string as_utf16(const std::string& ascii, bool big_endian) {
  std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : ascii) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

/// The table in a random one of the forms that must all read alike.
std::string saved_somehow(const Array& values, Dice& dice) {
  const char separator = dice.among({',', ';', '\t', ' '});
  const bool decimal_comma = separator != ',' && dice.coin();
  const char* const quote = dice.among({"", "", "\""});
  const bool has_header = dice.coin();
  const bool has_index = has_header && separator != ' ' && dice.coin();
  const std::string end =
      dice.among({std::string(), std::string(1, separator)}) + dice.among({"\n", "\r\n", "\r"});
  auto text = dice.among<std::string>(
      {"", "# made on 21 December\n\n", "The means of one of our many runs so far\n"});
  if (has_header) {
    for (Index j = 0; j < extent(values, 1); ++j) {
      text += fmt::format("{}{}V{}{}", j > 0 || has_index ? std::string(1, separator) : "", quote,
                          j, quote);
    }
    text += end;
  }
  for (Index i = 0; i < extent(values, 0); ++i) {
    if (has_index) text += fmt::format("{}{}", i, separator);
    for (Index j = 0; j < extent(values, 1); ++j) {
      std::string number = fmt::format("{:.17e}", values(i, j));
      if (decimal_comma) boost::replace_all(number, ".", ",");
      text += fmt::format("{}{}{}{}", j > 0 ? std::string(1, separator) : "", quote, number, quote);
    }
    text += end + dice.among({"", "", "\n"});
  }
  return dice.among({text, "\xEF\xBB\xBF" + text, as_utf16(text, false), as_utf16(text, true)});
}

}  // namespace

TEST_CASE("ordinary files read like the clean one, and say what was skipped", "[tables]") {
  const auto [text, remark] = GENERATE(table<std::string, std::string>(
      {{"1.5,2,-3\n4,5,6.25", ""},
       {" 1.5 , +2 , −3 ,\n\n4.0,5e0,0.625D+01,\n", ""},
       {"   1.5000000e+00\t   2.0000000e+00\t  -3.0000000e+00\t\r\n   4.0\t   5.0\t   6.25\t\r\n",
        ""},
       {"% MATLAB\n  1.5   2  -3  # first\n  4     5   6.25\n", ""},
       {"1,5;2;-3\n4;5;6,25\n", ""},
       {"1,5 2 -3\n4 5 6,25\n", ""},
       {"\"1,5\",2,-3\n4,5,\"6,25\"\n", ""},
       {"sep=;\n1,5;2;-3\n4;5;6,25\n", "line 1 as a title"},
       {"Gr\xF6\xDF"
        "e in \xB5m;;\n;;\na;b;c\n1,5\xA0;2;\x96"
        "3\n4;5;6,25\n;;\n",
        "line 3 as a header"},
       {"Run 5 of 2026\n1.5 2 -3\n4 5 6.25\n", "line 1 as a title"},
       {"\"two\nlines\",b,\"c, d\"\n1.5,2,-3\n4,5,6.25\n", "header"},
       {",0,1,2\n0,1.5,2,-3\n1,4,5,6.25\n", "index"},                     // pandas
       {"0,1,2\n1.5,2.0,-3.0\n4.0,5.0,6.25\n", "header"},                 // index=False
       {"     0  1     2\n0  1.5  2 -3.00\n1  4.0  5  6.25\n", "index"},  // to_string
       {"Unnamed: 0,0,1,2\n0,1.5,2,-3\n1,4,5,6.25\n", "index"},           // read and saved again
       {",0.0,0.5,1.0\n0.0,1.5,2,-3\n1.0,4,5,6.25\n", "index"},           // with coordinates
       {"\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1.5,2,-3\n\"2\",4,5,6.25\n", "index"},  // write.csv
       {"\"V1\" \"V2\" \"V3\"\n\"1\" 1.5 2 -3\n\"2\" 4 5 6.25\n", "index"},       // write.table
       {"V1 V2 V3\n1 1.5 2 -3\n2 4 5 6.25\n", "index"},                           // quote=FALSE
       {"\"X1\",\"X2\",\"X3\"\n1.5,2,-3\n4,5,6.25\n", "header"},  // data.frame(matrix)
       {"0 1 2\n1.5 2.0 -3.0\n4.0 5.0 6.25\n", "header"},
       {"my title here\n0 1 2\n1.5 2.0 -3.0\n4.0 5.0 6.25\n",
        "line 2, '0 1 2', which could be data"},
       {"\"1\",\"2\",\"3\"\n1.5,2,-3\n4,5,6.25\n", "header"},
       {"y,a,b,c\n0,1.5,2,-3\n0.5,4,5,6.25\n", "index"},
       {"x,0.0,0.5,1.0\n0.0,1.5,2,-3\n1.0,4,5,6.25\n", "index"},
       {"# x by y\n#####\n1.5 2 -3\n4 5 6.25\n", ""},
       {",,\n1.5,2,-3\n4,5,6.25\n", "line 1, ',,', which has no values"},
       {"# x, y, value\n0 0 1.5\n0 1 2\n0 2 -3\n1 0 4\n1 1 5\n1 2 6.25\n", "2 x 3 points"},
       {"id,a,b,c\n1,1.5,2,-3\n2,4,5,6.25\n", "index"},
       {"#,a,b,c\n1,1.5,2,-3\n2,4,5,6.25\n", "index"},
       {"name,a,b,c\nfirst,1.5,2,-3\nsecond,4,5,6.25\n", "index"},
       {"day,0,1,2\n2026-01-05,1.5,2,-3\n2026-01-06,4,5,6.25\n", "index"},
       {"k,a,b,c\n3rd floor,1.5,2,-3\ncellar,4,5,6.25\n", "index"},
       {"a,b,c,site\n1.5,2,-3,north\n4,5,6.25,NA\n", "column 4 as labels"},
       {"g;h;1,5;2;-3\ng;i;4;5;6,25\n", "column 2 as labels"},
       {"1.5 ok 2 -3\n4 no 5 6.25\n", "column 2 as labels"},
       {"************\n*** a b ***\n1.5 2 -3\n4 5 6.25\n", "line 1 as a title"},
       {",,,\n,a,b,c\n,1.5,2,-3\n,4,5,6.25\n", "column 1, which has no values"},
       {"Y,mu (s),X\n1,5,0.5\n0,1.5,0\n2,6.25,0.5\n1,2,0\n0,4,0.5\n2,-3,0\n", "2 x 3 points"},
       {"# x y value\n0 0 1.5\n0 1 2\n0 2 -3\n\n1 0 4\n1 1 5\n1 2 6.25\n", "2 x 3 points"}}));
  CAPTURE(text);
  const ArrayFile file = parse_array(text);
  CHECK((file.values == Array{{1.5, 2, -3}, {4, 5, 6.25}}));
  const std::string remarks = fmt::format("{}", fmt::join(file.remarks, "; "));
  CAPTURE(remarks);
  CHECK((remark.empty() ? remarks.empty() : remarks.find(remark) != std::string::npos));
  CHECK((parse_array(text, {.transpose = true}).values == Array{{1.5, 4}, {2, 5}, {-3, 6.25}}));
}

TEST_CASE("a broken or ambiguous file is refused with its place", "[tables]") {
  const auto [text, words] = GENERATE(table<std::string, std::string>(
      {{"", "no numbers"},
       {"# only\n", "no numbers"},
       {"1,2,3\n4,,6\n", "line 2, column 2: the cell is empty"},
       {",2,3\n4,5,6\n7,8,9\n", "line 1, column 1: the cell is empty"},
       {"1,2,3\n4,5,\n7,8,9\n", "line 2, column 3"},
       {"a,b,c\n1,2,\n4,5,\n", "line 2, column 3: the cell is empty"},
       {"x,y,value\n0,0\n0,1\n", "line 2, column 3: the cell is empty"},
       {"1.5\t2.5\n\t\n3.5\t4.5\n", "line 2, column 1: the row is empty"},
       {"1,2\n#SPILL!,4\n5,6\n", "line 2, column 1: '#SPILL!'"},
       {"1;2\n#####;4\n5;6\n", "line 2, column 1: '#####'"},
       {"A =\n   1.0e+03 *\n 1.5 2.5 3.5\n 4.5 5.5 6.5\n", "line 2, column 2: '*' shows that"},
       {"10,20,30\n1.5,2.5,3.5\n", "--header"},
       {"name,2019,2020\na,1,5\nb,4,2\n", "--header"},
       {",0.1,0.3\n0.1,4,5\n0.3,6,7\n", "--header yes"},
       {"1,2,3\n,,\n7,8,9\n", "line 2, column 1: the row is empty"},
       {"1,2\n3,4,5\n6,7,8\n", "line 2, column 3"},
       {"1,2,3\r\n4,5,6\r\n7,8", "line 3, column 3: the row has 2 values"},
       {"1.5abc,2\n3,4\n", "line 1, column 1: '1.5abc'"},
       {"1,x\n3,4\n", "line 1, column 2: 'x'"},
       {"x1,2\n3,4\n5,6\n", "line 1, column 1: 'x1'"},
       {"NA,NA\n3,4\n", "line 1, column 1: 'NA'"},
       {"1,2\n#N/A,4\n5,6\n", "line 2, column 1: '#N/A'"},
       {"1,2\n3,inf\n", "line 2, column 2: 'inf'"},
       {"1,2\n3,4\nTotal,6\n", "line 3, column 1"},
       {"1,-inf\n3,4\n", "such as -1e9"},
       {"**** ****\n1.25 2.25\n3.25 4.25\n", "line 1, column 1: '****'"},
       {"**** 1.25\n**** 2.25\n**** 4.25\n", "line 1, column 1: '****'"},
       {"1,***\n2,***\n3,***\n", "'***'"},
       {"7b,1,2\n9c,3,5\n", "--index yes"},
       {"1.5,2kg\n3.5,4kg\n", "'4kg'"},
       {"1,2,a\n3,b\n5,6,c\n7,8,d\n", "line 2, column 2: 'b'"},
       {"1,€2.50,7\n3,€1.25,4\n", "'€2.50'"},
       {"1,12%,7\n3,n.a.,4\n", "column 2"},
       {"1,Sqrt[2],7\n3,1/2,4\n", "column 2"},
       {"1.5 ± 0.1\n3.5 ± 0.2\n", "'±'"},
       {"1 2 % row 1\n3 4 % row 2\n", "'%'"},
       {"[[np.sqrt(4), 1], [2, 3]]", "'np.sqrt(4)'"},
       {"1,2\n100.5-200,4\n", "'100.5-200'"},
       {"1,2\n2020.Q3,4\n", "'2020.Q3'"},
       {"1,234.5\t1,250\n3\t4\n", "use one decimal mark"},
       {"1 234\t5\n6\t7\n", "line 1, column 1"},
       {"1,000,2\n3,500,4\n", "line 1, column 2: '000'"},
       {"\"1,250\",2\n3,4\n", "'1,250' on line 1 could mark thousands or decimals"},
       {"1,5;2.5\n3;4\n", "line 1, column 2: '2.5' is unlike '1,5' on line 1"},
       {"0,1,2\n3,4,5\n", "--header"},
       {"0,1.5\n1,2.5\n2,3.5\n", "--index"},
       {"Weights\n1,5\n2,7\n", "--index"},
       {"0,0,1\n0,1,2\n1,0,3\n1,1,4\n", "coordinates of points"},
       {"1.000000e+00 2.000000e+00\n3.000000e+00 4.00", "truncated: line 2 ends in '4.00'"},
       {"x,y,v\n0,0,1\n0,1,2\n1,0,3\n", "no line has the point (1, 1)"},
       {"x,y,v\n0,0,1\n0,0,2\n", "line 3, column 1: this point is also on an earlier line"},
       {"x,y,v\n0,0,1\n1,0,2\n5,0,3\n",
        "line 3, column 1: the coordinates around 1 are not evenly"},
       {"x,y,u,v\n0,0,1,2\n", "exactly one more"},
       {"PK\x03\x04", ".xlsx"},
       {"1,2\n3\0"s, "line 2"},
       {"\x93NUMPY\x01", "truncated"}}));
  CAPTURE(text);
  CHECK_REFUSED(words, parse_array(text));
}

TEST_CASE("the options settle an ambiguous file", "[tables]") {
  const std::string text = "0,1,2\n0,4,5\n1,7,8\n";
  CHECK((parse_array(text, {.header = false}).values == Array{{0, 1, 2}, {0, 4, 5}, {1, 7, 8}}));
  CHECK((parse_array(text, {.header = true, .index = true}).values == Array{{4, 5}, {7, 8}}));
  CHECK(extent(parse_array("0,0,1\n0,1,2\n1,0,3\n1,1,4\n", {.index = false}).values, 0) == 4);
}

TEST_CASE("a random table survives any mixture of forms", "[tables]") {
  Dice dice(GENERATE(range(0, 400)));
  const Array values = dice.array(dice.between(1, 5), dice.between(2, 6), -50, 50);
  const std::string text = saved_somehow(values, dice);
  CAPTURE(text);
  CHECK((parse_array(text).values == values));
}

TEST_CASE("columns of words are labels wherever they stand", "[tables]") {
  Dice dice(GENERATE(range(0, 300)));
  const Array values = dice.array(dice.between(2, 6), dice.between(2, 5), 1, 9);
  const char separator = dice.among({',', ';', '\t', ' '});
  std::vector<std::vector<std::string>> rows(values.shape(0) + 1);
  for (Index j = 0; j <= extent(values, 1); ++j) {
    for (Index count = dice.among({0, 0, 1, 2}); count > 0; --count) {
      for (std::size_t i = 0; i < rows.size(); ++i)
        rows[i].push_back(fmt::format(fmt::runtime(i == 2 && dice.coin() ? "{}km" : "w{}"), i));
    }
    for (std::size_t i = 0; j < extent(values, 1) && i < rows.size(); ++i)
      rows[i].push_back(i == 0 ? "v" : fmt::format("{:.17e}", values(i - 1, j)));
  }
  std::string text;
  for (std::size_t i = dice.coin() ? 0 : 1; i < rows.size(); ++i)
    text += fmt::format("{}\n", fmt::join(rows[i], std::string(1, separator)));
  CAPTURE(text);
  CHECK((parse_array(text).values == values));
}

TEST_CASE("a number may be written as common tools write it", "[tables]") {
  const auto [written, value] =
      GENERATE(table<std::string, double>({{"np.float32(-0.125)", -0.125},
                                           {"numpy.int64(7)", 7},
                                           {"np.True_", 1},
                                           {"Decimal('2.5')", 2.5},
                                           {"tensor(2.5)", 2.5},
                                           {"-2.718-105", -2.718e-105},
                                           {"0.5+100", 5e99},
                                           {"2.5Q-01", 0.25},
                                           {"2.5f-1", 0.25},
                                           {"3.*^-9", 3e-9},
                                           {"1.25`", 1.25},
                                           {"1.25`20.*^3", 1250},
                                           {"12'345.5", 12345.5},
                                           {"1\u202f234\u202f567", 1234567},
                                           {"1,234,567.5", 1234567.5},
                                           {"1.234,5", 1234.5}}));
  CAPTURE(written);
  CHECK(
      (parse_array(written + "\t1\n9\t" + written + '\n').values == Array{{value, 1}, {9, value}}));
  if (written.find(',') == std::string::npos)
    CHECK((parse_array("{{" + written + ", 1}, {9, 2}}").values == Array{{value, 1}, {9, 2}}));
}

TEST_CASE("a table with one cell lost or spoiled is never read", "[tables]") {
  Dice dice(GENERATE(range(0, 300)));
  const Index rows = dice.between(3, 5);
  const Index columns = dice.between(3, 5);
  const Index spoiled = dice.between(0, rows * columns - 1);
  const char separator = dice.among({',', ';', '\t', ' '});
  std::string text;
  for (Index k = 0; k < rows * columns; ++k) {
    text += k == spoiled ? dice.among({"", "NaN", "1.2.3", "4x", "oops", "#REF!", "-"})
                         : fmt::format("{:.2f}", dice.uniform(2, 9));
    text += (k + 1) % columns == 0 ? '\n' : separator;
  }
  CAPTURE(text);
  CHECK_REFUSED("line ", parse_array(text));
}

TEST_CASE("a written grid reads back exactly, and a cut .npy file never does", "[tables]") {
  const Scratch scratch;
  Dice dice(1);
  const Grid grid{dice.array(4, 7, -1, 1), 3};
  for (const char* name : {"u.csv", "u.npy"}) {
    write_grid(scratch.path / name, grid);
    CHECK((read_array(scratch.path / name).values == grid.values));
  }
  const auto file = scratch.path / "u.npy";
  for (auto size = std::filesystem::file_size(file); size-- > 5;) {
    std::filesystem::resize_file(file, size);
    CHECK_REFUSED("truncated", read_array(file));
  }
  CHECK_REFUSED(".npy or .csv", write_grid(scratch.path / "u.txt", grid));
}
