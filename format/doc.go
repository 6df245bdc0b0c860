// Package format writes tables for papers and for other programs, and reads groups and matrices in the forms that
// people have them in.
//
// # Writing
//
// Choose a [Format] and one or more values of [Table], and pass them to [Write] or [WriteFile]:
//
//	format.Write(os.Stdout, format.LaTeX, format.Characters(g), format.AllCG(g))
//
// A Table only describes what to write. It is computed while it is written, so Write is where its errors appear.
// These functions make tables:
//
//   - For a finite group: [Characters], [Irreps], [Series], [AllCG], [Branching] and [Cayley].
//   - For one Clebsch–Gordan (CG) matrix of any symmetry: [Coefficients].
//   - For an operator that commutes with any symmetry: [Blocks] and [Eigenvalues].
//   - For particular representations: [Matrices], [RepSeries], [Polynomials], [Molien], [FSymbols] and [RSymbols].
//   - For representations of any symmetry: [SeriesOf] and [MatricesOf].
//   - With time reversal: [CorepCharacters], [Coreps], [CorepSeries], [AllCorepCG] and [Hamiltonian].
//   - For a space group: [SpaceOperations], [SpaceCharacters], [SmallIrrep], [SpaceIrrep], [SpaceSeries] and
//     [Compatibility].
//   - For the vibrations of a molecule or a crystal: [Modes].
//   - For projective representations: [ProjectiveCharacters], [ProjectiveRep] and [ProjectiveSeries].
//   - For anything else: [Matrix] and [Heading].
//
// The methods of a Table, such as [Table.Decimal] and [Table.Rules], return the same table in another style.
//
// Numbers are written in the proven closed forms of package exact, such as 1/√2. Where no closed form can be had, the
// table has decimals and says so. Printed indices count from 1, while JSON and NumPy count from 0. A user's labels and
// names stay text in every format, unless [Table.MathLabels] asks otherwise.
//
// # Reading
//
// [ReadGroup] reads a group from a presentation, permutations, matrices, a Cayley table and more, and finds out by
// itself which it was given. [Load] also takes the name of a group or of a file, as on a command line. [ReadInput] and
// [LoadInput] do the same, and return an [Input] that has the representations and warnings too.
//
// [ReadJSON], [ReadCoreps], [ReadSpaceCG] and [ReadProjectiveCG] read back a group with its CG matrices from the format
// [JSON]. [ReadMatrices], [ReadOperator], [ReadPermutations], [ReadSpaceGroup], [LoadSpaceGroup] and [ReadAtoms] read
// the other kinds of input. [FromCharacter] makes a representation from a row of characters, in the printed order of
// the [Classes]. [ReadCrystal] reads the atoms of a crystal and finds its group, and [ReadLabels] gives a space group
// the labels of a published table.
//
// The file docs/formats.md describes the output, and docs/input.md the input.
package format

// The rest of this file is for those who change the package.
//
// Words
//
// A job (job.Job) carries the limits and the context of one call. A product of representations, the factors, splits
// into irreducible ones, the targets, and each copy of a target is a block of columns of the CG matrix. A family is a
// kind of symmetry: ordinary irreps, corepresentations, space groups or projective representations. A group with time
// reversal is called the full group, and is made from an ordinary group, its base. The gauge (package gauge) is the
// rule that fixes the phase of each block and the mixing of the copies of a target.
//
// How a table is written
//
// A sheet (package sheet) is the content of one printed table: an array of numbers with its title and labels. A Table
// holds a lister, a function that computes the table's sheets one after another. format.AllCG(g), for example, has a
// sheet for each pair of irreps.
//
//  1. Write joins the contexts of all tables (jointJob), and writeAll looks the format up in the map writers.
//  2. sheetsOf runs the listers. For each sheet, yieldSheets applies the table's style (dress), and proves the closed
//     forms if the format shows them. The proofs of large products run in parallel, ahead of the writing.
//  3. A function of package document writes each sheet as it arrives.
//
// Three formats go another way. DOT and SVG hand the group to package graph. JSON is written in this package: first
// the group and all its irreps, and then the sheets of those tables that are CG matrices. Tables such as Characters and
// Series add nothing, since they follow from the group and its irreps. Headings are skipped. A table for which such
// a file has no place, such as a Hamiltonian, is called loose, and JSON refuses it. A table about a space group or a
// factor system has a share, which names its irreps, and the file holds only those.
//
// How a JSON file is read
//
// The reader builds every object again through the usual checks, so that damage is noticed, and the results work like
// fresh ones and can be proven.
//
//  1. decodeFile parses the text, and checks the version and the checksum. A file that has a checksum is called
//     sealed. A user who edits a file must remove the checksum, and its floats are then judged more strictly.
//  2. decodeGroup builds the group from the table x ↦ x·s of each generator s, and restores what the group acts on.
//  3. decodeReps reads the matrices of the irreps, which are then checked like a user's. If the group has time
//     reversal, readCoreps does the same for the corepresentations.
//  4. decodeProduct splits each stored product again. The blocks must be the same. Then restoreIrreps or
//     restoreCoreps checks that the stored matrix is close to the new one; only a sealed product of ordinary
//     representations in a non-unitary basis is exempt. They usually put the stored floats in place of the new ones,
//     so that the caller gets the very numbers that were written.
//
// In a space group or a factor system, step 3 computes each irrep again from its label, and compares the matrices.
// Any other factor is made from its stored matrices by package algebra, and step 4 ends in restoreSparse.
//
// Files
//
//	format.go                  the formats, and Write
//	file.go, descriptor_*.go   WriteFile
//	cancel.go                  one context for several tables
//	table.go, style.go         Table, its styles, and the tables of a finite group
//	formulas.go                polynomials, Molien series, and F- and R-symbols
//	corep.go, space.go,        the tables of the other symmetries
//	projective.go
//	anyrep.go                  the tables that take a representation of any symmetry
//	operator.go                the reader and the tables of an operator
//	modes.go                   the table of the modes of a molecule or a crystal
//	read.go, readspace.go      the readers; the grammars themselves are under internal/read
//	readcrystal.go             the readers of a crystal's atoms, and of a table of labels
//	expression.go, adapt.go,   the methods of Input
//	inputparts.go, harmonics.go
//	characters.go              the printed order of the classes, and rows of characters in that order
//	schema.go                  the fields of a JSON file, and its versions
//	jsonchecksum.go            its checksum
//	jsonwrite.go               writing JSON, with jsonencode.go for the values
//	jsonread.go                reading JSON: steps 1 and 3, with jsondecode.go for the matrices
//	jsongroup.go,              step 2
//	jsonspinor.go
//	jsonproduct.go             step 4, for any symmetry
//	jsonirreps.go              step 4 for ordinary irreps
//	jsoncorep.go               time reversal and corepresentations in JSON
//	jsonspace.go,              space groups and factor systems in JSON
//	jsonspacegroup.go,
//	jsonprojective.go
//	jsoninventory.go           the irreps that a file of those two holds
//	jsonsparse.go              their matrices, which are stored without zeros
//
// A new table is a builder in package sheet and a function here that returns a Table. A new format is a function in
// package document, with a constant and a line of writers in format.go. A new field in JSON needs a new version, and a
// place in the checksum that leaves the sums of older files as they are.
