#pragma once

namespace dlpp::report {

constexpr const char* page_style = R"css(
:root { color: #14202e; background: white; font: 17px/1.5 "STIX Two Text", STIXGeneral, Georgia, serif; }
body { max-width: 62rem; margin: 0 auto; padding: 1rem 1rem 4rem; overflow-wrap: anywhere; }
h1 { font-size: 1.9rem; line-height: 1.2; margin-bottom: .4rem; }
h2 { margin-top: 3rem; border-bottom: 1px solid #c8d1da; }
a { color: #00629b; text-decoration: none; }
a:hover { text-decoration: underline; }
nav a { margin-right: 1rem; white-space: nowrap; display: inline-block; }
figure { margin: 2.5rem 0; }
img { display: block; max-width: 100%; max-height: 46rem; margin: 0 auto .6rem; }
small, .detail { color: #4a5561; font-size: .85rem; }
.detail { margin: .25rem 0; }
code, pre { font: .78rem/1.4 ui-monospace, "DejaVu Sans Mono", monospace; white-space: pre-wrap; }
figure pre { white-space: pre; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: .9rem; }
th { text-align: left; border-bottom: 1px solid #14202e; }
td { border-bottom: 1px solid #e3e8ed; vertical-align: top; }
th, td { padding: .3rem .7rem .3rem 0; overflow-wrap: normal; }
.checks th:first-child { width: 60%; }
td[data-label="measured"], .verdict { white-space: nowrap; }
.results { table-layout: fixed; font-size: .85rem; line-height: 1.35; }
.results th:nth-child(odd) { width: 31%; }
.counts { font-weight: 600; padding-left: 1.2rem; }
h3 { margin: 1.6rem 0 -.6rem; font-size: 1.05rem; }
summary { cursor: pointer; padding: .15rem 0; }
figcaption summary { color: #4a5561; font-size: .85rem; }
details table { margin-bottom: 1rem; }
[id] { scroll-margin-top: 2.5rem; }
.verdict { font: 600 .72rem/1.7 system-ui, sans-serif; padding: .1rem .45rem; border-radius: .25rem; }
.confirmed, .holds, .rejected { background: #d9f1e8; color: #005c43; }
.illustrated { background: #eceff2; color: #3c4754; }
.corrected { background: #dcebf7; color: #00507e; }
.inconclusive, .undecided { background: #fdf0d0; color: #6b4a00; }
.failed, .fails, .missed { background: #a83400; color: white; }
@media screen and (max-width: 40rem) {
  :root { font-size: 16px; }
  thead { display: none; }
  table, tbody, tr { display: block; }
  tr { padding: .4rem 0; border-bottom: 1px solid #e3e8ed; }
  td { display: inline-block; border: 0; padding: 0 .7rem 0 0; }
  td:first-child, .results td { display: block; overflow-wrap: anywhere; }
  td[data-label]::before { content: attr(data-label) " "; color: #4a5561; font-style: italic; }
}
@media print {
  :root { font-size: 10pt; }
  body { max-width: none; padding: 0; }
  nav { display: none; }
  img { max-height: 14.5cm; }
  figure, tr { break-inside: avoid; }
  h2, summary { break-after: avoid; }
  .verdict { border: 1px solid; background: none; color: inherit; }
}
)css";

}  // namespace dlpp::report
