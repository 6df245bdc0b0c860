// Package conformance holds the tests of the module as a whole: against the paper, GAP, the released numbers,
// the docs and the layout, and of what all packages promise about odd arguments and cancellation. It has only tests.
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
