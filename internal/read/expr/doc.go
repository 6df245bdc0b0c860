// Package expr reads numbers and matrices as papers and programs write them, and computes their values.
//
// One grammar covers GAP, Sage, Magma, NumPy, SymPy, MATLAB, Julia, Mathematica and LaTeX, since a text does not say
// where it comes from. The parser descends recursively, and computes as it reads: there are no tokens and no tree.
// Nothing in the text is run. Where two readings are plausible, the text is refused, and the error says how to write
// each. The input is a tidied text, the result of text.Tidy, in which no comments, prompts or fonts are left.
//
// # Notation
//
//   - A [Value] is a number or a list of matrices. One matrix is a list of one, and [1, 2] is a matrix of one row.
//     Each number is a hybrid.Value: a float, with its exact value where that is known.
//   - A statement is the outermost value. The caller reads the "name =" before it, and what stands between statements.
//   - A literal is a matrix that is written out, as opposed to one that is cited by its name.
//   - A gap is the blanks between two things, which may be none. A place is the context that the brackets around it
//     set: whether a matrix can stand there, and what a gap means. In a numeric place, only a number can stand.
//   - A constant is a name for a number. A built-in name, such as i or ω, needs no definition. An own name is one that
//     the text defines. A borrowing is a use of a name for its built-in number.
//   - A run is several names with no sign between them, such as ST.
//
// # The grammar
//
// Here [x] is optional, and {x} is any number of x. Each rule is read by the method of [Parser] with its name.
//
//	Statement  = rows | sum
//	rows       = lines that hold only numbers, with empty lines between the matrices
//	sum        = product {("+" | "-") product}
//	product    = signed {["*" | "/" | "@" | "." | "⊗"] signed}
//	signed     = {"+" | "-"} power
//	power      = atom marks [superscript | ("^" | "**") signed]
//	marks      = {"^*" | "'" | "^†" | "^T" | …}
//	atom       = decimal | named | "√" argument | "(" sum ")" | "{" sum "}" | matrices | tuple | coerced
//	named      = function argument | own name | built-in name | first name of a run
//	matrices   = nestedRows | bracketed | latex | matrixCall
//
// These are samples of the last rules:
//
//	named        sqrt(3)   Exp[2 Pi I/3]   E(3)   \frac{1}{2}   ω_5   S
//	nestedRows   [[0, 1], [1, 0]]   {{0, 1}, {1, 0}}   [[0 1] [1 0]]
//	bracketed    [0 1; 1 0]   [S, T]   <S, T>
//	latex        \begin{pmatrix} 0 & 1 \\ 1 & 0 \end{pmatrix}
//	matrixCall   diag(1, -1)   np.array([[0, 1], [1, 0]])   matrix(QQ, 2, [0, 1, 1, 0])   Group(S, T)
//	tuple        (S, T)
//	coerced      GL(2, Rationals())![0, 1, 1, 0]
//
// # What a blank means
//
// A blank may multiply, end an entry, or separate two generators. Each bracket sets the place for its inside, through
// the method within. The operators then ask the method gap what comes next, which is nothing if the gap ends an entry.
//
//	text             the blank
//	[[2 i, 0], …]    multiplies, since commas separate the entries
//	[1 -2]           ends an entry, since the row has no commas
//	[1 - 2]          ends nothing, since the sign has a blank on both sides
//	U = S T          multiplies, since a definition holds one value
//	[[…]] [[…]]      separates two generators, so the statement ends there
//	S T              could do either, and is refused
//
// The rules for the last three are in multipliesMatrix, which isFactor calls. The method startsAnother decides the same
// question for a minus sign, as in A -B.
//
// # Names
//
// A [Scope] holds the own names, under a key that is the same for phi, \phi and φ. Papers often define a constant after
// its use, so for an unknown name lookAhead reads the later definition out of turn.
//
// An own name wins over a built-in one. But a text with a generator i still writes i for the number, so the usual
// spellings, which isUsual lists, keep their built-in number where no matrix can stand, as in an entry. Borrowings are
// recorded. If the text defines the name too, a borrowing is accepted, warned of or refused, by the rules in
// builtin.go.
//
// # A worked case
//
//	T = 1/2 [[1, w], [w, 1]], where w = √3 i
//
// This text is read in six steps:
//
//  1. The caller consumes "T =", and calls [Parser.Statement]. The text is no plain rows, so sum reads it.
//  2. product reads 1/2. A literal follows on the same line, so isFactor says that it multiplies.
//  3. atom sees a list of rows. nestedRows reads each entry with [Parser.Number], in a place that allows only numbers.
//  4. The name w is unknown. lookAhead finds "w =" in an index of the text, reads √3·i there, and comes back.
//  5. combine scales the matrix, to [[0.5, 0.866i], [0.866i, 0.5]] with its exact values.
//  6. The statement ends before the comma. The caller gives the value its name with [Parser.Define].
//
// # Limits
//
// A short text can ask for much arithmetic, as kron(eye(999), eye(999)) does. So a parser has two budgets, both from
// Limits.FileBytes. The method charge counts the steps of exact arithmetic, and count counts the entries of matrices.
// A new operation must pay into both, which the method build does for the entries that it makes.
//
// # The files
//
//   - parse.go has the parser, its places and its budgets, and statement.go the outermost level.
//   - operators.go reads sum, product, signed and power, and decides what a gap means. algebra.go computes them.
//   - atom.go and named.go read the operands. A new function of a number goes into isFunction and call, in function.go.
//   - scope.go keeps the own names. builtin.go has the built-in ones; a new one goes into its function constant.
//   - list.go, builder.go, latex.go and rows.go read literals.
//   - calls.go reads calls that give matrices. A new one goes into the pattern and the method called matrixCall.
//   - field.go passes over the fields of numbers that Sage and Magma name.
//
// Package groups is the main caller. The catalog writes its matrices for [Literal], and package format reads the closed
// forms in a JSON file with Parser.Number.
package expr
