// The grammar of formulas, from the loosest binding to the tightest. It never backtracks over a
// semantic action, so the actions can feed the compiler directly.
#include <boost/spirit/home/x3.hpp>
#include <functional>
#include <initializer_list>

#include "formula/compiler.hpp"

namespace dlpp::formula {
namespace {

namespace x3 = boost::spirit::x3;
using Place = Compiler::Place;
using enum Operation;

template <class Context>
Compiler& compiler(const Context& context) {
  return x3::get<Compiler>(context).get();
}

/// The action that applies an operation to the values just read.
constexpr auto emit(Operation operation) {
  return [=](auto& context) { compiler(context).apply(operation); };
}

/// A word, without blanks inside, whose text goes to the compiler.
template <class Parser>
constexpr auto word(const Parser& parser, void (Compiler::*member)(std::string_view)) {
  const auto hand_over = [=](auto& context) {
    (compiler(context).*member)({x3::_attr(context).begin(), x3::_attr(context).end()});
  };
  return x3::omit[x3::raw[x3::lexeme[parser]][hand_over]];
}

/// `parser`, or else an error that says what was expected.
template <class Parser>
constexpr auto need(const Parser& parser, std::string_view what) {
  return parser | x3::eps[([=](auto& context) {
           compiler(context).unexpected(x3::_where(context).begin(), what);
         })];
}

/// A part of the formula within another.
template <class Parser>
constexpr auto nested(const Parser& parser) {
  return x3::eps[([](auto& context) { compiler(context).enter(x3::_where(context).begin()); })] >>
         parser >> x3::eps[([](auto& context) { compiler(context).leave(); })];
}

constexpr auto emit_word(Operation operation) {
  return [=](auto& context) { compiler(context).word_of_logic(operation); };
}
const auto emit_not = [](auto& context) {
  compiler(context).negation({x3::_attr(context).begin(), x3::_attr(context).end()});
};
const auto emit_quotient = [](auto& context) {
  compiler(context).quotient({x3::_attr(context).begin(), x3::_attr(context).end()});
};
const auto emit_caret = [](auto& context) { compiler(context).caret(); };
const auto close_parenthesis = [](auto& context) { compiler(context).close_parenthesis(); };
const auto close_argument = [](auto& context) { compiler(context).close_argument(); };
const auto close_call = [](auto& context) { compiler(context).close_call(); };
const auto refuse_chain = [](auto& context) {
  compiler(context).fail(x3::_where(context).begin() - 1,
                         "comparisons do not chain; write 0 < x && x < 1 for 0 < x < 1");
};

// Characters are compared as bytes, so that any input is safe, UTF-8 or not.
const auto blank = x3::lit(' ') | '\t' | '\n' | '\r' | "\u00a0" | "\u2009" | "\u202f";
const auto digit = x3::char_('0', '9');
const auto letter = x3::char_('a', 'z') | x3::char_('_');
const auto minus = x3::lit('-') | "−";
const auto mantissa = (+digit >> -('.' >> *digit)) | ('.' >> +digit);
const auto exponent = x3::lit('e') >> -('+' | minus) >> +digit;
const auto numeral = mantissa >> -exponent;
const auto name = (letter >> *(letter | digit)) | "π";

const auto keyword = [](const char* text) { return x3::lexeme[text >> !(letter | digit)]; };

const x3::rule<class Expression> expression;
const x3::rule<class Disjunction> disjunction;
const x3::rule<class Conjunction> conjunction;
const x3::rule<class Negation> negation;
const x3::rule<class Inequality> comparison;
const x3::rule<class Sum> sum;
const x3::rule<class Product> product;
const x3::rule<class Signed> signed_factor;
const x3::rule<class Value> value;

// clang-format off
const auto expression_def =
    nested(disjunction >> -('?' >> expression >> need(x3::lit(':'), "':'") >> expression)[emit(select)]);
const auto disjunction_def =
    conjunction >> *(("||" >> conjunction)[emit(logical_or)] | (keyword("or") >> conjunction)[emit_word(logical_or)]);
const auto conjunction_def =
    negation >> *(("&&" >> negation)[emit(logical_and)] | (keyword("and") >> negation)[emit_word(logical_and)]);
const auto negation_def = (keyword("not") >> x3::omit[x3::raw[nested(negation)][emit_not]]) | comparison;
const auto comparison_def =
    sum >> -((  ("<=" >> sum)[emit(less_equal)]    | ('<' >> sum)[emit(less)]
              | (">=" >> sum)[emit(greater_equal)] | ('>' >> sum)[emit(greater)]
              | ("==" >> sum)[emit(equal)]         | ("!=" >> sum)[emit(not_equal)])
             >> -(x3::lit('<') | '>' | "==" | "!=")[refuse_chain]);
const auto sum_def = product >> *(('+' >> product)[emit(add)] | (minus >> product)[emit(subtract)]);
const auto product_def =
    signed_factor >> *(  ((x3::lit('*') | "×") >> signed_factor)[emit(multiply)]
                       | ('/' >> x3::omit[x3::raw[signed_factor][emit_quotient]])
                       | ('%' >> signed_factor)[emit(modulo)]);
const auto signed_factor_def =
      (minus >> nested(signed_factor))[emit(negate)]
    | ('!' >> nested(signed_factor))[emit(logical_not)]
    | ('+' >> nested(signed_factor))
    | (need(value, "a number, a name or '('")
       >> -(('^' >> nested(signed_factor))[emit_caret] | ("**" >> nested(signed_factor))[emit(power)]));
const auto value_def =
      word(numeral, &Compiler::number)
    | ('(' >> expression >> need(x3::lit(')'), "')'"))[close_parenthesis]
    | (&(x3::lexeme[name] >> '(') >> word(name, &Compiler::open_call)
       >> '(' >> expression[close_argument] % ',' >> need(x3::lit(')'), "')'"))[close_call]
    | word(name, &Compiler::variable);
// clang-format on

BOOST_SPIRIT_DEFINE(expression, disjunction, conjunction, negation, comparison, sum, product,
                    signed_factor, value)

}  // namespace

Program compile(const std::string& text, const Bindings& bindings) {
  Compiler state(text, bindings);
  Place first = state.text().data();
  x3::phrase_parse(first, first + text.size(),
                   x3::with<Compiler>(std::ref(state))[expression >> need(x3::eoi, "an operator")],
                   blank);
  return state.finish();
}

}  // namespace dlpp::formula
