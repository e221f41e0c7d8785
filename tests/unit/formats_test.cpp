// Files that declare their format, numbers that may be labels, and files of many blocks.
#include <sstream>

#include "support.hpp"

namespace {

const std::string octave =
    "# Created by Octave 7.3.0\n# name: A\n# type: matrix\n# rows: 2\n# columns: 3\n";
const std::string esri = "NCOLS 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 30\n";

std::string remarks_on(const std::string& text, const ReadOptions& options = {}) {
  return fmt::format("{}", fmt::join(parse_array(text, options).remarks, "; "));
}

std::string warnings_on(const std::string& text, const ReadOptions& options = {}) {
  const WarningLog log;
  parse_array(text, options);
  std::string all;
  for (const Warning& warning : log.warnings()) all += warning.message;
  return all;
}

std::string rows_of(const Array& values, const char* between, const char* before = "",
                    const char* after = "\n") {
  std::string text;
  for (Index i = 0; i < extent(values, 0); ++i)
    text +=
        fmt::format("{}{:.17e}{}", before,
                    fmt::join(&values(i, 0), &values(i, 0) + extent(values, 1), between), after);
  return text;
}

}  // namespace

TEST_CASE("a declared format is read as that format", "[tables]") {
  const auto text = GENERATE(
      as<std::string>{}, "[0 1 2; 4 .5 -6]",
      "% made here\nA = [0, 1, 2;  % first\n  4, 0.5, -6;\n];\n", "[\n0 1 ...\n 2\n4 5e-1 -6\n]",
      R"([[0,1,2],[4,"0.5",-6]])", "[\n [\n  0,\n  1,\n  2\n ],\n [\n  4,\n  0.5,\n  -6\n ]\n]\n",
      "\xEF\xBB\xBF[[0, 1, 2],\r\n [4, 0.5, -6],]\r\n", "[[ 0.   1.   2. ]\n [ 4.   0.5\n -6. ]]",
      "np.array([[0, 1, 2],\n [4, 0.5, -6]], dtype=float32)", "{{0, 1, 2}, {4, 0.5, -6}}",
      "(* by [a] tool *)\n{{0, 1, (* {7},\n 8 *) 2}, \n {4., 5.*^-1, -6}}\n",
      octave + " 0 1 2\n 4 0.5 -6\n\n\n", esri + "NODATA_value -1\n0 1 2\n4 0.5 -6\n",
      "2 3\n0 1 2\n4 0.5 -6\n", "3 2\n0 1 2\n4 0.5 -6\n",
      ",,0\n0,0,0\n0,1,1\n0,2,2\n1,0,4\n1,1,0.5\n1,2,-6\n",
      "y,x,0\n0,0,0\n1,0,1\n2,0,2\n0,1,4\n1,1,0.5\n2,1,-6\n",
      "row,name,0\nb,z,0\nb,y,1\nb,x,2\na,z,4\na,y,0.5\na,x,-6\n",
      ",level_0,level_1,w\n0,0,0,0\n1,0,1,1\n2,0,2,2\n3,1,0,4\n4,1,1,0.5\n5,1,2,-6\n",
      "[2026-12-01] a title\n[m],[s],[kg]\n0,1,2\n4,0.5,-6\n",
      "sample,a,b,c\n0,0,1,2\n1,4,0.5,-6\n");
  CAPTURE(text);
  CHECK((parse_array(text).values == Array{{0, 1, 2}, {4, 0.5, -6}}));
}

TEST_CASE("or else it is refused by its name", "[tables]") {
  const auto [text, words] = GENERATE(table<std::string, std::string>(
      {{"%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 7\n", "Matrix Market"},
       {"\xEF\xBB\xBF%%matrixmarket matrix array real general\n1 1\n7\n", "Matrix Market"},
       {"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 77\n", "not downloaded"},
       {"P2\r\n2 2\r\n9\r\n1 2\r\n3 4\r\n", "PGM"},
       {"{\"data\": [[1, 2]]}", "JSON object"},
       {esri + "1 2 3\n4 -9999 6\n", "line 7, column 2: '-9999' is this grid's mark for no data"},
       {esri + "nodata_value 0.0\n1 0 3\n4 5 6\n", "line 7, column 2"},
       {esri + "1 2 3\n", "declares 2 x 3 values, and holds 1 x 3"},
       {"4 3\n1 2 3\n4 5 6\n", "declares 4 x 3"},
       {octave + "1 2 3\n4 5 6\n# name: other\n# type: scalar\n7\n", "several variables"},
       {"# name: S\n# type: sparse matrix\n# nnz: 1\n# rows: 1\n# columns: 3\n1 2 3\n",
        "'sparse matrix'"},
       {"# name: T\n# type: matrix\n# ndims: 3\n1 1 2\n5\n6\n", "flat list"},
       {"[[1, 2],\n [3, 4]", "truncated"},
       {"[[[1, 2]], [[3, 4]]]", "more than one table"},
       {"A = [1 2];\n[3 4]", "more than one table"},
       {"[1 2; 3 4]'", "outside the rows"},
       {"[[1, 2], 3, 4]", "outside the rows"},
       {"[[1, 2], [], [3, 4]]", "closes no numbers"},
       {"[[1, , 2], [3, 4]]", "column 2: the cell is empty"},
       {"[[1, 2],\n [3]]", "line 2, column 2: the row has 1 values"},
       {"[[1, null], [3, 4]]", "'null' is not a finite number"},
       {"[[1 2 ... 8 9]\n [1 2 ... 8 9]]", "'...'"},
       {"[1 - 2]", "'-'"},
       {",,0\n0,0,1.5\n0,1,2.5\n1,1,4.5\n", "no line has the point (1, 0)"}}));
  CAPTURE(text);
  CHECK_REFUSED(words, parse_array(text));
}

TEST_CASE("numbers that may be labels stay data, with a warning that names the flag", "[tables]") {
  Dice dice(GENERATE(range(0, 100)));
  const Array values = dice.array(dice.between(4, 9), dice.between(4, 9), 1, 9);
  CHECK(remarks_on(rows_of(values, ",")).empty());

  const bool header = dice.coin();
  const bool index = !header || dice.coin();
  Array labelled =
      make_array(extent(values, 0) + (header ? 1 : 0), extent(values, 1) + (index ? 1 : 0));
  const double start = dice.uniform(-50, 2000);
  const double step = dice.among({-10.0, 0.01, 1.0 / 3, 100.0});
  for (Index k = 0; header && k < extent(labelled, 1); ++k)
    labelled(0, k) = start + step * static_cast<double>(k);
  for (Index k = 0; index && k < extent(labelled, 0); ++k)
    labelled(k, 0) = 7 - step * static_cast<double>(k);
  xt::view(labelled, xt::range(header ? 1 : 0, extent(labelled, 0)),
           xt::range(index ? 1 : 0, extent(labelled, 1))) = values;
  const std::string text = rows_of(labelled, dice.among({",", " "}));
  const std::string remarks = warnings_on(text);
  CAPTURE(text, remarks);
  CHECK((parse_array(text).values == labelled));
  CHECK((remarks.find("--header yes") != std::string::npos) == header);
  CHECK((remarks.find("--index yes") != std::string::npos) == index);
  CHECK((parse_array(text, {.header = header, .index = index}).values == values));
  CHECK(remarks_on(text, {.header = false, .index = false}).empty());
}

TEST_CASE("sizes, times, totals and thousands get a warning, and plain tables none", "[tables]") {
  const auto [text, words] = GENERATE(table<std::string, std::string>(
      {{"4 2\n9 1\n3 8\n7 7\n1 2\n", "size of the table, and is read as data; --header yes"},
       {"Time (s),u\n0.3,1.5\n7.1,0.5\n", "--index yes"},
       {"3 0.1 0.25 2.0\n0.5 7.5 1.5 3.5\n0.7 2.5 9.5 1.5\n", "--header yes --index yes"},
       {"0.1 0.2 0.5 1.0 2.0 5.0 10.0\n3 1 4 1 5 9 2\n", "--header yes"},
       {"0 0 7\n0 2 1\n0 4 8\n5 0 2\n5 4 8\n9 0 1\n9 2 3\n", "coordinates of points"},
       {"1 1 7 3\n1 2 1 8\n2 1 8 2\n2 2 2 5\n", "coordinates of points"},
       {"7 0 0\n1 0 1\n8 0 2\n2 1 0\n8 1 1\n1 1 2\n", "coordinates of points"},
       {",Unnamed: 0,a\n0,0,1.5\n1,1,0.5\n2,2,2.5\n", "the column after the index"},
       {"v,v,v,v\n0,1,2,3\n3.5,1.5,4.5,1.5\n", "the row after the header"},
       {"y,a\n0.1,5.5\n0.7,2.5\n", "for its name; say --index"},
       {"2 0.5 0.75\n0.1 7.5 1.5\n0.3 2.5 9.5\n", "--header yes --index yes"},
       {"who,p,q\na,3,1\nSubtotal,3,1\nb,1,5\n", "line 3 looks like totals"},
       {"3 1\n1 5\n4 6\n", "line 3 looks like totals"},
       {"0.33 0.33 0.33 1.00\n7.10 2.00 1.10 10.2\n", "column 4 looks like totals"},
       {"Total,k,p,q\n9,a,1,5\n2,b,4,1\n", "column 1 looks like totals"},
       {"12.500 840\n7.250 3.125\n", "could mark thousands"},
       {"12.500;1.840\n7.250;3.125\n", ""},
       {"12,500;840\n7,250;3,125\n", "could mark thousands"},
       {"************\n 1.250 2.125\n 3.375 9.000\n", "may be spoiled data"},
       {" ********\n  5.0 2.0\n  3.0 9.0\n", "may be spoiled data"},
       {"************\n7.5\n2.5\n", "may be spoiled data"},
       {"r,c,v\na,x,1\na,y,7\nb,x,3\nb,y,5\n", "number coordinates"},
       {"1.5,T,2\n3,F,7\n", "write 1 and 0"},
       {"12 Jan 2020 1.5\n3 Feb 2020 3.5\n", "part of a text"},
       {"1,5,one\n2,2,two\n9,3.5,Total\n", "line 3 looks like totals"},
       {"1.085\t-561\n-340\t2.300\n", "could mark thousands"},
       {"1.125,2.375,12\n3.625,4.001,70\n", ""},
       {"a,b,label\n1,7,only\n", ""},
       {"l.5\n7.5\n2.5\n", "may be spoiled data"},
       {"12.500 1.840\n7.250 3.125\n", ""},
       {"12,500;1,840\n7,250;3,125\n", ""},
       {"12.500 840\n0.250 3.125\n", ""},
       {"x,y,v\n10,20,1.125\n10,30,2.250\n", ""},
       {"id,p,q\n1,7,2\n2,1,8\n", ""},
       {",0,1\n5,7,2\n9,1,8\n", ""},
       {"1\n7\n8\n", ""},
       {"1 2 3\n4 5 6\n7 8 9\n", ""},
       {"1 1 1\n1 2 3\n1 3 5\n", ""},
       {"# name: run 4\n# type: test\n3 1\n4 1\n# name: run 5\n2 9\n", ""}}));
  const std::string warnings = warnings_on(text);
  CAPTURE(text, warnings);
  CHECK((words.empty() ? warnings.empty() : warnings.find(words) != std::string::npos));
  CHECK(remarks_on(text).find(words) != std::string::npos);
}

TEST_CASE("totals get a warning at any size, and centred columns none", "[tables]") {
  Dice dice(GENERATE(range(0, 40)));
  const Index rows = dice.among({3, 5, 60, 3000});
  Array values = dice.array(rows, dice.between(2, 5), 1, 9);
  const auto others = xt::view(values, xt::range(0, rows - 1));
  xt::row(values, rows - 1) = Vector(xt::sum(others, 0));
  CHECK(warnings_on(rows_of(values, ",")).find(fmt::format("line {} looks", rows)) !=
        std::string::npos);
  CHECK(
      warnings_on(rows_of(xt::transpose(values), ",")).find(fmt::format("column {} looks", rows)) !=
      std::string::npos);
  xt::row(values, rows - 1) *= -1;
  CHECK(warnings_on(rows_of(values, ",")).find("totals") == std::string::npos);
}

TEST_CASE("nor does a smooth function that is linear along its edges", "[tables]") {
  const Formula function(
      GENERATE(as<std::string>{}, "x + y + 2*sqrt(x*y)", "hypot(x, y)", "max(x, y)", "abs(x - y)"));
  Array values = make_array(50, 40);
  for (Index i = 0; i < 50; ++i) {
    for (Index j = 0; j < 40; ++j)
      values(i, j) = function({static_cast<double>(i) / 50, static_cast<double>(j) / 50});
  }
  CHECK(remarks_on(rows_of(values, " ")).empty());
}

TEST_CASE("a file of many blocks reads like one of a single block", "[tables]") {
  Dice dice(GENERATE(range(0, 6)));
  const Array values = dice.coin() ? dice.array(9000, 4, -9, 9) : dice.array(3, 14'000, -9, 9);
  const char* const end = dice.among({"\n", "\r\n", "\r"});
  const std::string plain = rows_of(values, ", ", "", end);
  std::string wide = "\xFF\xFE";
  for (const char c : plain) wide += {c, '\0'};
  for (const std::string& text :
       {plain, wide, "[" + rows_of(values, ",", "[", "],") + "]",
        "[" + rows_of(values, " ", "", ";") + "]", "[" + rows_of(values, ",\n", "[", "],") + "]"}) {
    std::istringstream stream(text);
    CHECK((parse_stream(stream).values == values));
  }
  CHECK_REFUSED(fmt::format("line {}, column 2: 'x'", extent(values, 0) + 1),
                parse_array(plain + "1,x"));
  const std::string labelled = rows_of(values, ",", "", ",a\n");
  CHECK_REFUSED("have none in this column",
                parse_array(labelled + labelled + rows_of(values, ",", "", ",1\n")));
  const std::string indented = rows_of(values, ",", ",");
  CHECK_REFUSED("have none in this column", parse_array(indented + indented + "1" + indented));
}
