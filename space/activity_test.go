package space_test

import (
	"errors"
	"math/cmplx"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// activityDefect returns how far the dipoles and tensors of an irrep are from their law under the element x.
func activityDefect(r *qgroup.Irrep, x int, dipoles [][][3]complex128, tensors [][][3][3]complex128) (sum float64) {
	rotation, d := kit.Must(space.Cartesian(r.Group(), x)), r.At(x)
	for entry := range 9 * r.Dim() {
		l, i, k := entry/9, entry/3%3, entry%3
		for _, dipole := range dipoles {
			var difference complex128
			for a := range 3 {
				difference += complex(rotation[i][a], 0) * dipole[l][a]
			}
			for m := range dipole {
				difference -= dipole[m][i] * d.At(m, l)
			}
			sum += cmplx.Abs(difference)
		}
		for _, tensor := range tensors {
			var difference complex128
			for ab := range 9 {
				difference += complex(rotation[i][ab/3]*rotation[k][ab%3], 0) * tensor[l][ab/3][ab%3]
			}
			for m := range tensor {
				difference -= tensor[m][i][k] * d.At(m, l)
			}
			sum += cmplx.Abs(difference)
		}
	}
	return sum
}

func TestActivityObeysItsLawInTiltedGroups(t *testing.T) {
	z := euclid.Vector{0.3, 0.4, 0.9}.Unit()
	x := euclid.Vector{1, 0.2, 0}.Reject(z).Unit()
	frame := euclid.Matrix{x, z.Cross(x), z}
	for _, name := range []string{"C1", "Cs", "C2v", "C3", "C4", "C3v", "D3", "D4h", "C5h", "Th", "Td", "Oh", "Ih"} {
		model := kit.Must(catalog.Lookup(name))
		var ops [][3][3]float64
		for element := range model.Order() {
			ops = append(ops, frame.Transpose().Mul(kit.Must(space.Cartesian(model, element))).Mul(frame))
		}
		p := kit.Must(space.Identify(ops))
		for _, g := range []*qgroup.Group{p.Group(), p.Double()} {
			inVector, inTensor := 0, 0
			for _, r := range kit.Must(g.Irreps()) {
				dipoles, tensors, err := space.Activity(r)
				if err != nil {
					t.Fatal(g, r, err)
				}
				inVector += len(dipoles) * r.Dim()
				inTensor += len(tensors) * r.Dim()
				for _, element := range g.Generators() {
					if defect := activityDefect(r, element, dipoles, tensors); !(defect < 1e-9) {
						t.Errorf("%v of %v misses the law by %g", r, g, defect)
					}
				}
				for _, tensor := range tensors {
					if tensor[0] == [3][3]complex128{} {
						t.Errorf("%v of %v has a tensor that is zero", r, g)
					}
				}
			}
			if inVector != 3 || inTensor != 6 {
				t.Errorf("%v has %d dipoles and %d tensors", g, inVector, inTensor)
			}
		}
	}
}

func TestActivityNeedsAGroupThatActsOnSpace(t *testing.T) {
	g := kit.Must(qgroup.FromPermutations([][]int{{1, 0}}))
	if _, _, err := space.Activity(kit.Must(g.Irreps())[0]); !errors.Is(err, qgroup.ErrInvalid) {
		t.Errorf("got %v", err)
	}
}
