// Package groups turns a text into a group. It finds out in which form the group is given, hands each part to the
// parser for that form, and reads the group file, in which a user also gives representations.
//
// A text may be a presentation, permutations, matrices, a Cayley table or a name of the catalog. It may be typed, or
// pasted from a paper or from the session of another program. Nothing in it is run, and no form is the default: a text
// with two plausible readings is refused, and the error says how to write each. docs/input.md is the user's manual.
//
// # Notation
//
//   - A key is a word with a colon at the start of a line. The keys of a group file, such as "irrep 3:", cut it into
//     sections. The key of a kind, such as "permutations:", says in which form a group is given.
//   - A script is a text that text.Tidy has freed of comments, prompts and typography, read as a list of statements.
//     A title is a line of prose above it.
//   - A grammar is one of the parsers words, cycles and expr. It claims a statement if it recognizes how that starts.
//   - An item is the value of one statement. It is whole if it is a group, as Group(a, b) is, and not just some of the
//     generators. It is derived if it cites earlier items, as S*T does.
//   - A helper is a named number or matrix that another statement uses. It may be a generator, or only a step to one.
//   - A transcript is a script with prompts. What follows a prompt is a command, and the lines below that are its
//     answer. An echo is an answer that repeats the value. A question, such as Size(G), makes no group. Code is a
//     command that would have to be run, such as MathieuGroup(11).
//   - The image of an element is its matrix or permutation in a representation. But a list of images, such as
//     [2, 3, 1], is one permutation, given by the images of its points.
//   - A doubt is a warning that the text may have been meant in another way.
//
// # The grammar
//
// Here [x] is optional, and {x} is any number of x.
//
//	text      = file | group                                                            Read
//	file      = [script of definitions] section {section}                               reader.file
//	section   = "group:" group | "name:" line | "action:" side | "adapt:" clauses       sections
//	          | "irrep" label {"=" alias} ":" images | "rep" label ":" images
//	images    = {[element "="] value} | a homomorphism as GAP prints it                 bases.readImages
//	group     = [kind ":"] (Cayley table | script)                                      reader.plain
//	script    = {title} {statement separator}                                           script.run
//	statement = [name ("=" | ":=" | ":")] value | free group | question                 script.command
//	value     = presentation | permutations | number | matrices | name in the catalog   script.value
//
// These three texts give the same group:
//
//	<a | a^3>        gap> G := Group((1,2,3));        group: <a | a^3>
//	                 Group([ (1,2,3) ])               irrep w: a = E(3)
//	                 gap> Size(G);                    rep regular: a = (1,2,3)
//	                 3
//
// # The way of one text
//
//  1. [Parse] has text.Decode make it UTF-8. A file of NumPy goes to [ReadArrays] instead, and from there to step 6.
//  2. [Read] cuts a group file at its keys. The section "group:" then takes the same way as a group alone.
//  3. In reader.plain, a text with the shape of a Cayley table is tried as one. That is done cell by cell and before
//     any tidying, since the names in a table may be anything.
//  4. Otherwise text.Tidy drops comments, prompts, continuations and typography, and keeps the way back for errors.
//     Then script.command passes over questions and echoes, and reads the answer to code in the place of that code.
//  5. script.value hands each statement to the grammar that claims its start: words, cycles or expr. If that fails, it
//     asks the catalog. From all the items, script.content and script.group pick those that are the group.
//  6. generators.group decides whether rows of numbers are matrices, lists of images or a table. Package core then
//     builds the group.
//  7. In a group file, bases.read reads each irrep and each other representation as a script of its own, and checks
//     it against the group.
//
// If the script fails, the text is tried as a table once more. Then reader.afterFailure picks the error that speaks of
// the form which the writer most likely meant.
//
// # A worked case
//
//	text                    becomes
//	Quaternions             a title
//	w = E(4)                a number, and a helper of T
//	X = [[0, 1], [1, 0]]    a matrix, and a helper of S
//	S = i*X                 a derived matrix
//	T = diag(w, -w)         a matrix
//	Group(S, T)             a whole item
//
// A whole item is the group, and the named matrices are only steps to it. So the reading is "2 matrices of size 2×2:
// order 8". Without the last line, w is still dropped as a constant, but X may or may not be a generator. So
// withoutHelpers builds the group with X and without it. The orders are 16 and 8, and the text is refused as ambiguous.
//
// # The files
//
//   - arrays.go and plain.go have the entry points, and reading.go their result and the state that a text shares.
//   - script.go reads statements, with title.go for what is above them, separators.go for what is between them, and
//     byname.go for the catalog. A new input format is a new package under read, and a case in script.value.
//   - transcript.go pairs commands with their answers, and questions.go knows the questions. Another function that
//     only asks about a group goes into the pattern query. code.go adds a hint to the errors of programs.
//   - content.go picks the items that are the group. generators.go and signed.go decide what their numbers are.
//   - sections.go cuts a group file, and file.go reads it. A new key goes into sectionKey, isFile, expectedKey and
//     reader.file.
//   - given.go and homomorphism.go read the section of one representation, and bases.go builds them all.
//   - doubts.go and dihedral.go make warnings.
//
// Package format is the main caller, and supplies the [Catalog]. Its tests cover this package, and the samples of each
// program are in format/testdata/dialects.txt.
package groups
