// Package conformance holds the tests of the module as a whole. It has no other code. The tests of a single package are
// beside that package, and the helpers that all tests share are in internal/testkit, which is imported as kit.
//
// # Results, against independent sources
//
//   - paper_test.go compares the four groups of Mathar's paper with its printed tables: the Cayley tables, irreps,
//     series and coefficients. It also tests the paper's eigenvector method, and central products.
//   - gap_test.go builds groups from presentations and from permutations, and compares their classes, irreps and
//     multiplicities with stored answers from GAP.
//   - law_test.go compares the group law with the formulas for cyclic, dihedral, dicyclic and metacyclic groups, up to
//     large orders. It also checks that the matrices of long words keep their digits.
//
// # Results that must never change
//
//   - golden_test.go compares labels, bases and signs with the released ones, in testdata/released.tsv and
//     testdata/entries.txt.gz. A case in the first file is called a pin. Neither file is ever regenerated, and the flag
//     -pin only appends new cases.
//   - golden_reps_test.go lists the further pins of finite groups: many classes, adapted bases, other representations,
//     polynomials and embeddings.
//   - golden_fields_test.go lists the pins of point groups, space groups, projective irreps and corepresentations.
//
// # Behaviour that spans packages
//
//   - embed_test.go checks which map Embedding and Branch choose between two groups, also after a trip through JSON.
//   - nonunitary_test.go checks that a result in a badly scaled or sheared basis is either accurate or refused.
//   - cancel_test.go cancels calls at many points. Each must return the context's error, and leave its group usable.
//   - checker_test.go has invalid inputs that each break one condition alone, and expects each to be refused.
//   - arguments_calls_test.go lists one valid call of every exported function and method, and fails if one is missing.
//   - arguments_test.go repeats those calls with nil, zero, NaN and infinite arguments. It also checks that no call
//     shares a slice with its caller.
//
// # The repository
//
//   - docs_test.go runs the Go fragments, and reads the sample inputs, that the README and the manual show.
//   - transcripts_test.go runs the commands and whole programs of the manual, and compares their output with it.
//   - links_test.go follows the links of the manual.
//   - layout_test.go checks the import layers of docs/architecture.md, and the rules of style for the source.
//   - readable_test.go checks the width of the lines, and that each package has its comment.
//
// The flag -short runs a fixed sample of the cases, and -long adds slow ones. See docs/testing.md.
package conformance

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// These are short names for the helpers that the files of this package share.
var (
	after             = kit.CancelledAfter
	checkHomomorphism = kit.CheckHomomorphism
	diagonal          = kit.Diagonal
	eachOrderedPair   = kit.EachOrderedPair
	elements          = kit.Elements
	everything        = kit.AllEntries
	generators        = kit.MapGenerators
	matrices          = kit.Matrices
	nonUnitary        = kit.NonUnitary
	rotated           = kit.RandomBasis
	rotation          = kit.Rotation
	rounded           = kit.Rounded
	scaled            = kit.Scaled
)

func lookup(name string) *qgroup.Group { return kit.Must(catalog.Lookup(name)) }
