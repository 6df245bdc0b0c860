// Package cayley reads a Cayley table from CSV, TSV, plain text, Markdown or the rows of a LaTeX table.
//
// Row x, column y of the table holds the product x·y. The names of the elements may be anything, even numbers or
// cycles, so the text is not tidied as for the other parsers. The package finds out from the cells which parts of the
// text are headers. It does not check that the table is a group's; core.FromTable does.
//
// # Notation
//
//   - A sheet is the text cut into rows and cells.
//   - A symbol is the number of a cell's text: cells with the same text have the same symbol. The empty cell is 0.
//   - The body is the n rows that hold the products of n elements.
//   - The header row names the element of each column, and the header column the element of each row. The corner is
//     the cell where they meet. Either header may be missing.
//   - An index is a row or a column of consecutive numbers that pandas or R has added, and that are not the elements.
//   - A title is prose above the table.
//
// # The grammar
//
// Here [x] is optional, and {x} is any number of x.
//
//	table = {title} [index row] [[corner] header row] body
//	body  = n rows, each of which is [index] [header] and n cells
//
// Cells are separated by tabs, semicolons, commas, blanks, Markdown's bars, or LaTeX's & with \\ after each row.
// Rules such as |---|, empty lines and comments are dropped. These are all the group of order 2:
//
//	*,e,a        0 1        | · | e | a |        & e & a \\ \hline
//	e,e,a        1 0        |---|---|---|        e & e & a \\
//	a,a,e                   | e | e | a |        a & a & e \\
//	                        | a | a | e |
//
// # The steps
//
// [Read] trusts the last row, which cannot be a title or a header, and compares the others with it.
//
//  1. newSheet cuts the text into rows, takes the separator from the last row, and turns the cells into symbols.
//  2. dropIndex removes an index.
//  3. dropTitle removes the first rows while they share few symbols with the last. checkTitle refuses a dropped row
//     that looks like data.
//  4. Read finds the header column. A row of the body has each element once, so under a header column it has its first
//     cell twice. That gives n, and there is a header row if n+1 rows are left.
//  5. columns finds the element of each column. Without any header, the elements are the numbers from 0 or from 1, or
//     else the row of the identity lists them.
//  6. interpret numbers the elements in the order of the columns, and puts each row in its place.
//
// # A worked case
//
//	text          symbols
//	Rotations     1
//	*,e,a,b       2 3 4 5
//	a,a,b,e       4 4 5 3
//	e,e,a,b       3 3 4 5
//	b,b,e,a       5 5 3 4
//
// The first row has no symbol of the last, and is a title. Three of the other four have their first cell twice, so
// there is a header column, and n = 3. That leaves one row above the body: the header row, which numbers e, a, b as
// 0, 1, 2. The row of a moves below the row of e, and the products are [[0 1 2] [1 2 0] [2 0 1]].
//
// # The files
//
//   - cells.go does step 1. A new separator goes into chooseSeparator, and a new decoration of cells, such as
//     Markdown's bold type, into the method number.
//   - margins.go does steps 2 and 3.
//   - cayley.go has the entry points and steps 4 to 6. [FromMatrix] takes a table that was read as a matrix.
//   - own.go reads the CSV that this library writes, for which nothing need be guessed.
//
// Package groups is the only caller.
package cayley
