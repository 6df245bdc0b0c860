// Package sheet says what each table holds, apart from any output format. Every kind of table is built here once, as
// a [Sheet], and package document can then write it in every format that is a table or an array.
//
// # Words
//
// A Clebsch–Gordan matrix U splits a product of representations, the factors, into irreducible ones, the targets.
// A family is a kind of symmetry: ordinary irreps, corepresentations, space groups or projective representations.
// A closed form is an exact number as it is printed, such as 1/√2. An adapted basis is chosen to fit a subgroup, and
// its vectors, the components, have names. A job carries the limits and the cancellation of one call.
//
// # One array, several views
//
// A sheet is an array of numbers with a Shape. Its entries are numbered by one flat index i, in which the last index
// of the shape runs fastest. A sheet holds functions and not a copy of the numbers, so a large matrix is not stored
// twice. Each format reads the view that suits it:
//
//	view       fields and methods        read by
//	array      Shape, Value, Labels      NumPy, SciPy, Matrix Market, Mathematica
//	records    Header, Records           CSV
//	grid       Grid                      text, Markdown, LaTeX
//	formulas   Formulas                  Mathematica, in place of the array, if the sheet has them
//
// A record is some keys that identify an entry, such as its row and column, and the flat index of that entry. The
// grid is the table as people read it, a [grid.Table]. A heading is a sheet that has a title and no array.
//
// These are the arrays, under the Key that names them in a NumPy archive:
//
//	key            built by                  shape                         Labels name
//	cg_A_B         Coefficients              rows × columns of U           the target of each column
//	irrep_A, rep   Matrices, Generators      generators × d × d            the generators
//	characters     Characters, ByElements    irreps × classes or elements  the columns
//	series         SeriesList.Sheet          terms × (factors + 2)         the irreps that the integers refer to
//	polynomials    Polynomials               polynomials × monomials       the monomials
//	molien         Molien                    degrees
//	f_…, r_…       FSymbols, RSymbols        square                        the columns
//	hamiltonian_…  Hamiltonian               monomials × d × d             the monomials
//	modes          Modes                     irreps × 3 counts             the irreps
//	raman_A        Modes                     copies × d × 3 × 3            the copies
//	cayley         Cayley                    n × n                         the elements
//	operations     Operations                operations × numbers          the operations
//	block_A        Block                     square                        the target of each column
//	eigenvalues    Eigenvalues               levels × 2                    the target of each row
//	matrix         Matrix                    rows × columns
//
// A and B are the places of irreps in their list. A product whose factors have no such places has the key cg. For
// Generators the caller chooses the key, which may also be irrep or small_irrep.
//
// # The life of a sheet
//
// Package format takes a sheet through these steps, in this order:
//
//  1. A builder makes the sheet. It sets the views. Most builders also hand proveBy a [Proof], which is a function
//     that can compute all entries again in exact arithmetic. The proof does not run yet. CharactersOf takes its closed
//     forms from the exact character table instead. Sheets of integers, Matrix and Operations have no closed forms.
//  2. The user's style is applied. [Sheet.NameRows] renames the basis vectors of a Clebsch–Gordan matrix, and
//     [Sheet.AsRules] turns that matrix into contraction rules.
//  3. If closed forms are wanted, [Sheet.FindForms] runs the proof and sets Form. If the input was not exact enough
//     for a proof, the sheet keeps its decimals, and its note will say why.
//  4. A writer reads one view. In [Sheet.Grid], a long factor that several closed forms share gets a Greek letter,
//     which is defined under the table. A sheet with a user's variables gets no such letters.
//
// # Formulas
//
// Contraction rules and polynomials are printed as equations. A [Formula] is a sum of terms, and a [Term] is an entry
// of the sheet times a product of variables. Here a [Factor] is a power of one variable, and not a representation.
// A term holds only the flat index of its entry, so the same formula is printed with decimals or with closed forms.
//
// A contraction rule gives one component of a target from the components a₁, a₂, …, b₁, b₂, … of the factors. Since
// the columns of U are the coupled states, the coefficients of a rule are a row of U⁻¹. For a unitary U, they are the
// conjugates of a column.
//
// # A worked case
//
// The sheet of 2 ⊗ 2 in S3 has the key cg_2_2, since the doublet has the index 2 among the irreps, and the shape 4×4.
// Column 1 is the irrep 1', and is non-zero in the rows 1 and 2. Those are the entries 1·4 + 1 = 5 and 2·4 + 1 = 9.
// For entry 5, the views give:
//
//	Value(5)    -0.707107
//	Form(5)     -1/√2
//	its record  product 2 ⊗ 2, j = 1, k = 2, irrep 1', copy 1, l = 1
//
// After AsRules, the formula of that column has the terms (entry 5)·a₁b₂ and (entry 9)·a₂b₁. The method rule takes
// out their common size, and the grid has the equation 1' = (-a₁b₂ + a₂b₁)/√2.
//
// # Names in LaTeX
//
// Titles and labels are plain strings. LaTeX sets the library's own names in them as mathematics, and leaves a user's
// names as text. So a builder mentions the groups, representations and elements whose names occur in its sheet, with
// [Mention] or [Sheet.MentionElements]. [Sheet.Glossary] collects those names when the LaTeX writer asks for them.
//
// # Files
//
//   - sheet.go has the Sheet, its closed forms and its grid. glossary.go has the mentions.
//   - cg.go, irrep.go, characters.go, series.go, polynomial.go, recouple.go, hamiltonian.go, cayley.go, operations.go
//     and matrix.go have the builders. matrix.go also has what a sparse sheet needs.
//   - operator.go has the blocks and the eigenvalues of an operator.
//   - modes.go has the modes of a molecule or a crystal, and their Raman tensors.
//   - formula.go writes formulas, and rules.go makes contraction rules.
//   - functions.go, projections.go and point.go serve point groups. They name basis vectors by functions such as x²−y²
//     or by the quantum number m, and build the chemists' character table.
//
// A new table is a new builder here, and a function in package format that calls it. This package must not import
// the packages of corepresentations, space groups and projective representations. Package format fills their tables
// through the general builders, such as [Generators], [ByElements] and [SeriesList]. The only other caller that builds
// a sheet is package corep, to print a Hamiltonian.
package sheet
