// Package document writes tables in the output formats that are tables or arrays: text, Markdown, LaTeX, CSV,
// Mathematica, NumPy, SciPy and Matrix Market. JSON is in package format, and the Cayley graphs are in package graph.
// The file docs/formats.md describes the output.
//
// # Writers
//
// A [sheet.Sheet] is the content of one table, and a heading is a sheet that has only a title. Each format has one
// function, which takes a *bufio.Writer and the [Sheets] of the document. The sheets are computed as the function
// asks for them, so a long document is never held in memory as a whole.
//
//	function              reads from a sheet            closed forms   headings
//	Text, Markdown        its grid                      yes            written
//	LaTeX, Fragment       its grid and its glossary     yes            written
//	CSV                   its records                   yes            skipped
//	Mathematica           its array, or its formulas    yes            skipped
//	NPY, NPZ              its array                     no             skipped
//	SciPy, MatrixMarket   its non-zero entries          no             skipped
//
// A bufio.Writer remembers its first error, so most writes here go unchecked. Long loops stop at a failed write, and
// [Sheets.Each] checks after every sheet. The caller flushes the writer.
//
// # Fitting a table to a LaTeX page
//
// Nothing is shrunk, and the tables use no LaTeX package, so a table that is too wide or too long must be cut here.
// All widths are in points, and are estimated by [typeset.Width]. The keys are the columns at the left that identify a
// row. A rule is a vertical line, such as the line between two blocks of a Clebsch–Gordan matrix. A band is the keys
// and a run of the other columns. A piece is a run of the rows of one band, and becomes one tabular environment.
//
//  1. measure finds the width of each column. It narrows the keys to 55% of the line if it can, and every other column
//     to what the keys leave. It narrows the flush-left columns at the end further, if the whole table then fits.
//  2. nextBand takes as many columns as fit on the line. If columns remain, it goes back to the last rule in the band,
//     so that a block is cut only if it does not fit by itself.
//  3. writeBand cuts the band into pieces, and sets them side by side as far as they fit. Each piece repeats the keys
//     and the column headings, and every piece after the first says which table it continues.
//  4. boxed turns a cell that is wider than its column into a paragraph. The functions of breaks.go add the places at
//     which TeX may break its lines.
//
// A list of equations needs none of the first three steps. Each equation is a paragraph, which TeX breaks by itself.
//
// # A worked case
//
// Take one key of one digit, and two blocks of two columns, whose entries have four digits. A digit is 5.3 pt wide, and
// a column needs 8.5 pt of padding. So the key takes 13.8 pt, and the columns 1 to 4 take 29.7 pt each. On a line of
// 110 pt, the key and three columns fit, with 102.9 pt. That would cut the second block, so nextBand goes back to the
// rule before column 3. The bands have the columns 1 and 2, and the columns 3 and 4.
//
// # Files
//
// document.go has Sheets. LaTeX takes three files: latex.go has the document and the cells, tabular.go the cutting,
// and breaks.go the line breaks within a cell. numpy.go has NPY and NPZ, and sparse.go has SciPy and MatrixMarket.
// Each other format has a file of its name.
//
// A new format is a new file with one such function, and a line in the map writers of package format, which is the
// only caller of this package.
package document
