// Package words reads presentations of groups, and words in their generators.
//
// It only parses. The result is a coset.Presentation, from which package coset finds the group.
//
// # Notation
//
//   - A letter is a generator or its inverse. A word, a coset.Word, lists its letters: the generators are 1, 2, …,
//     and their inverses are −1, −2, …. Words are written out in full and never reduced, so a^3 is [1 1 1] and a/a is
//     [1 −1].
//   - A relator is a word that equals the identity. A relation is what the user writes: a relator, or an equation.
//   - A run is several generators with no sign between them, such as abab.
//   - A tidied text is the result of text.Tidy, in which \langle is < and no comments are left.
//
// # The grammar
//
// Here [x] is optional, and {x} is any number of x. Each rule is read by the function that is named beside it.
//
//	presentation = ["<"] generators ("|" | ":") relations [">"]          Presentation
//	generators   = {name [","]}                                          parser.generators
//	relations    = {relation ("," | ";" | line break)}                   parser.relations
//	relation     = product {"=" product}                                 parser.relation
//	product      = factor {["*" | "/"] factor}                           parser.product
//	factor       = atom {superscript | ("^" | "**") (integer | atom)}    parser.factor
//	atom         = run | "1" | "(" product ")" | "{" product "}"         parser.atom
//	             | "[" product "," product {"," product} "]"
//	             | "Comm(" product "," product ")"
//
// As in GAP, [a, b] is a⁻¹b⁻¹ab and a^b is b⁻¹ab. In ab^2 the exponent belongs to b alone. These all give S3:
//
//	<a, b | a^3, b^2, (a*b)^2>
//	⟨a, b | a³ = b² = (ab)² = 1⟩
//	a, b | a^3, b^2, a^b = a^{-1}
//	Group<a, b | a^3, b^2, (a, b) = a>
//
// The last is Magma's, in which round brackets make a commutator too. A text with two plausible readings is refused,
// such as a^2^3, or a/bc, or abab where ab is a generator too.
//
// Other programs make a free group first, and then its quotient. A [Free] reads such statements one at a time:
//
//	F := FreeGroup("a", "b");;           ReadFree
//	a := F.1;;  b := F.2;;               Free.Statement, which names a word
//	G := F / [a^3, b^2, (a*b)^2];        Free.Statement, which returns the presentation
//
// # A worked case
//
// A chain of equations does not imply "= 1". Each of its sides is multiplied by the inverse of the shortest side,
// which is the first one if several are equally short. For <a, b | a^4, ab^2 = b> that gives:
//
//	relation   side      word        relator
//	a^4        a^4       [1 1 1 1]   [1 1 1 1]
//	ab^2 = b   ab^2      [1 2 2]     [1 2 2 −2]
//	           b         [2]         [2 −2]
//
// To read ab^2, readRun splits the run ab into the generators a and b. Then run returns a as the prefix and b as the
// base, and factor squares the base alone.
//
// # Limits
//
// A short text such as a^999999999 can stand for a long word. So a parser has two budgets, both from
// Limits.WordLength: room for the letters of all relations, and work for the letters that it copies on the way.
// The function fit checks them before a word is built.
//
// # The files
//
//   - parser.go reads a word. A new way to write a factor is a case in atom, and perhaps in startsFactor.
//   - names.go splits a run into generators.
//   - presentation.go reads a presentation. A new kind of bracket around one must also be known to [Starts].
//   - free.go reads the statements of other programs. A new program's calls go into its patterns.
//   - quoted.go reads the short spelling of GAP's ParseRelators.
//
// The root package and the catalog call [Parse], and package find calls [ParseWord]. Package groups, which tidies a
// text itself, calls the rest.
package words
