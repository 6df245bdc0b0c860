// Package text holds what all parsers share: it decodes a file, tidies the text, and scans it with positions.
//
// People paste groups from papers and from sessions of GAP, Sage, Magma, Python, MATLAB, Julia or Mathematica. Such a
// text is full of prompts, comments and LaTeX that mean nothing. This package removes them once, so that the grammars
// in the packages words, cycles and expr need not know of them. Errors still give the line and column that the user
// sees in an editor.
//
// # Notation
//
//   - The written text is what the user gave, once it is decoded. The tidied text is what [Tidy] makes of it.
//   - A position is a byte offset into [Scanner.Source]. Only a message turns it into a line and a column.
//   - To consume is to move [Scanner.Pos] past something.
//   - The head is the next 400 bytes. [Scanner.Match] looks at the head alone, so a match costs the same in a file of
//     any size.
//   - A blank is any white space, and includes the end of a line.
//   - A remark is a line that a program prints around its results, such as Octave's "Diagonal Matrix".
//
// # The steps
//
//  1. [Bytes] reads the input, up to Limits.FileBytes.
//  2. [Decode] converts it to UTF-8 with "\n" at the end of each line. A string from Go goes to [NewScanner] instead.
//  3. [Tidy] copies the text line by line. At the start of a line, dropRemarks removes prompts, remarks and block
//     comments. In the rest of the line, tidier.line removes comments and joins continued lines, and tidier.latex
//     removes typography.
//  4. A parser reads the tidied text through a [Scanner]. There are no tokens: it asks for what it expects, as with
//     [Scanner.Accept] and [Scanner.Match]. To look ahead it reads from a copy, [Scanner.Ahead], and to go back it
//     sets Pos.
//  5. [Scanner.Invalid] makes an error at a position, which [Scanner.Where] traces back to the written text.
//
// # What tidying does
//
//	written                                        tidied
//	gap>   sage:   julia>   >>>   In[1]:=          nothing, but Scanner.NextPrompt knows the place
//	# …   % …   // …                               nothing, up to the end of the line
//	%{ … %}   (* … *)   /* … */                    nothing, if the comment starts its line
//	1//2                                           1/2, as Julia means it
//	\ or ... at the end of a line                  the line is joined to the next
//	\left   \mathrm{…}                             nothing; the argument of a font stays
//	$   ~   \,   \begin{equation}                  a blank
//	\langle   \mid   \cdot   \otimes   \omega      <   |   *   ⊗   ω
//	\mathbb{1}   \quad                             the characters Unit and Quad
//	\frac   \sqrt   \begin{pmatrix}   &   \\       the same, for package expr to read
//
// # The grammar
//
// The scanner itself reads only these pieces, which several grammars share. Here [x] is optional, and {x} is any
// number of x.
//
//	name        = letter {letter | digit | subscript | "_" | "'" | "_{" … "}"}     a   s_1   s_{12}   T'
//	definition  = name ("=" | ":=" | ":")                                          a :=   ρ(S) =
//	decimal     = digits with or without a point, [("e" | "E" | "*^") integer]     12   .5   1e-3   1.*^-3
//	superscript = raised digits and signs                                          ⁻¹²
//
// # A worked case
//
// Each time that the tidier drops or replaces something, it records a shift: a pair of positions, one in each text,
// from which on the two texts agree again.
//
//	written   gap> a := \omega \cdot b # a comment
//	tidied    a := ω * b
//
//	shift after   tidied   written
//	the prompt    0        5
//	\omega        7        16
//	\cdot         9        22
//	the comment   12       36
//
// The b has the position 10 in the tidied text, since ω takes two bytes. The last shift before it is (9, 22), so it
// was written at 22 + (10 − 9) = 23. An error there says "line 1, column 24".
//
// # The files
//
//   - decode.go reads and decodes the bytes.
//   - scanner.go has the Scanner, its errors and its numbers. statement.go adds names, definitions and statements.
//   - tidy.go has the loop of the tidier, and the way back to the written text.
//   - remarks.go lists the prompts and remarks of programs. Those of a new program go there.
//   - comments.go skips block comments, and decides whether // or % is arithmetic.
//   - latex.go removes typography. A command that stands for plain text is one more case in its function sign.
//   - separator.go converts the export of a spreadsheet to rows with commas.
//
// The other packages under read use this one, and so do the public packages that take a text.
package text
