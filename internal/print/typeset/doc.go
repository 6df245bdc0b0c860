// Package typeset turns text and names into LaTeX source, and estimates how wide TeX will set them.
//
// # The problem
//
// Titles, labels and notes are plain Unicode strings, such as "T1u ⊗ mine". In LaTeX, the library's own label T1u
// should become the formula T_{1u}. The label "mine" comes from a user, and may hold any character. It must stay
// text, and must never act as a command. The output has to compile in pdflatex without any package.
//
// # Notation
//
// A notation is a list of rewriting rules for one kind of name. There are four: [Label] for irreps, [Element] for
// elements and classes, [Group] for the names of the catalog, and [SpaceGroup] for Hermann–Mauguin symbols. Each
// returns source for math mode, without dollar signs. It returns "" if the name has a character that no rule knows.
//
// A [Glossary] lists the names that occur in one table. For each name it has the formula, or "" if the name stays
// text. A name is typed if a user gave it, in contrast to a name that the library made.
//
// # The steps
//
//  1. The caller enters each name with [Glossary.Add]. The formula of a library's name comes from a notation. The
//     formula of a typed name comes from [Glossary.Typed], and is "" unless the user asked for mathematics.
//  2. [Glossary.LaTeX] scans a string from the left. At each place it looks for the longest name that stands there as
//     a whole word, and replaces that name by its formula between dollar signs.
//  3. Everything else goes through [Text], which escapes it character by character.
//
// No TeX runs while a table is cut into pieces that fit a page. So [Width] estimates the width from above, by adding
// up a width for each character of the Unicode string.
//
// # A worked case
//
// Let the glossary hold the library's label T1u and the typed label "my T1u". Then
//
//	T1u ⊗ my T1u   becomes   $T_{1u}$ \ensuremath{\otimes} my T1u
//
// The second T1u stays text, since it lies inside a name that is text.
//
// # Files
//
//   - symbols.go has the four notations. A new style of label is a rule there.
//   - glossary.go has the Glossary, which package sheet fills and the LaTeX writer of package document uses.
//   - text.go has Text. A new Unicode character goes into the function sign or command there.
//   - width.go has Width. A new character that is wider than 6.6 pt needs a case there.
package typeset
