// Package grid describes a printed table apart from any output format, and writes such a table as plain text.
//
// # Notation
//
// A [Table] is rows of cells. The head is the rows of column headings, and the body is the other rows. The body is
// an iterator, so a table of millions of rows is never held in memory. A writer may walk it more than once.
//
// The keys are the columns at the left that identify a row, such as the indices j and k of a Clebsch–Gordan
// coefficient. A rule is a vertical line between two columns. Cells are flush right, except in the ragged columns,
// which are the last ones and are flush left. A cell of the head may span several columns, and is then centred.
// Columns are counted from 0.
//
// A [Cell] holds text or a number. A number is spelled twice: in Unicode, and for LaTeX's math mode.
//
// # Plain text
//
// [Table.WriteText] walks the rows three times:
//
//  1. It makes each column as wide as its widest cell, leaving out the cells that span columns.
//  2. It walks the head again. If a spanning cell does not fit, the first of its columns grows by what is lacking.
//  3. It writes the rows, with a horizontal line under the head.
//
// Widths are those on a terminal ([Width]), and control characters are written as escapes ([Printable]).
//
// # A worked case
//
// This table has one key, a rule at the left of column 1, and a heading that spans columns 1 and 2. Step 1 gives the
// widths 1, 1 and 2. With the gap of two blanks, columns 1 and 2 offer 5 places to a heading that needs 7, so step 2
// widens column 1 to 3.
//
//	  | doublet
//	j |   1   2
//	--+--------
//	1 |   0  -1
//
// # Files
//
// grid.go has the types and the functions that make cells and tables, and text.go has the plain text. The packages
// coefficients and sheet build tables. Package document writes them as Markdown and LaTeX, so a new field of Table
// must be honoured there too. The String methods of the public matrices call [Table.String].
package grid
