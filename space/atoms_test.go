package space_test

import (
	"math"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// The series are those of the textbooks.
func TestVibrationsOfMolecules(t *testing.T) {
	for seed, molecule := range []struct {
		group string
		sites [][3]float64
		want  string
	}{
		{"Td", [][3]float64{{}, {1, 1, 1}}, "A1 ⊕ E ⊕ 2×T2"},
		{"Oh", [][3]float64{{}, {0, 0, 2}}, "A1g ⊕ Eg ⊕ T2g ⊕ 2×T1u ⊕ T2u"},
		{"C3v", [][3]float64{{0, 0, 0.4}, {1, 0, 0}}, "2×A1 ⊕ 2×E"},
		{"D2h", [][3]float64{{}, {0, 0, 1.16}}, "Ag ⊕ B1u ⊕ B2u ⊕ B3u"},
		{"C1", [][3]float64{{}, {0, 0, 1.1}, {0, 0, 3}}, "4×A"},
		{"Ih", [][3]float64{{0, 1, 3 * math.Phi}}, "2×Ag ⊕ 3×T1g ⊕ 4×T2g ⊕ 6×Gg ⊕ 8×Hg ⊕ Au ⊕ 4×T1u ⊕ 5×T2u ⊕ 6×Gu ⊕ 7×Hu"},
	} {
		model, turn := named(molecule.group), tilt(uint64(seed))
		axes := turn.Transpose()
		g := kit.Must(kit.Must(space.Identify(typed(model, model.Generators(), turn))).WithAxes(axes[2], axes[0])).Group()
		var atoms [][3]float64
		var masses []float64
		for kind, site := range molecule.sites {
			for _, p := range kit.Must(space.StarOf(model, site)).Vectors {
				atoms = append(atoms, fiveDigits(turn.Apply(p).Add(euclid.Vector{3, -1, 2})))
				masses = append(masses, 12/float64(1+3*kind))
			}
		}
		r, basis, err := space.Vibrations(g, atoms, masses)
		if got := kit.Must(kit.Must(r, err).Series()).String(); got != molecule.want {
			t.Errorf("%s: %s", molecule.group, got)
		}
		b, all := kit.Of(basis), kit.Must(space.Displacements(g, atoms))
		miss := b.Adjoint().Mul(b).Distance(kit.One(r.Dim()))
		for _, x := range g.Generators() {
			miss = max(miss, kit.Of(kit.Must(all.At(x))).Mul(b).Distance(b.Mul(kit.Of(kit.Must(r.At(x))))))
		}
		if kit.Exceeds(miss, 1e-13) {
			t.Errorf("%s: the basis misses by %g", molecule.group, miss)
		}
		// No vibration has a momentum, or an angular momentum.
		for mode := range r.Dim() {
			var linear, angular euclid.Vector
			for i, p := range atoms {
				var v euclid.Vector
				for k := range v {
					v[k] = math.Sqrt(masses[i]) * real(basis.At(3*i+k, mode))
				}
				linear, angular = linear.Add(v), angular.Add(euclid.Vector(p).Cross(v))
			}
			if kit.Exceeds(linear.Norm(), 1e-12) || kit.Exceeds(angular.Norm(), 2e-4) {
				t.Fatalf("%s: mode %d has the momenta %v and %v", molecule.group, mode, linear, angular)
			}
		}
	}
}

func TestAtomsThatLackTheSymmetry(t *testing.T) {
	g, pair := named("C2v"), [][3]float64{{1, 0, 0}, {-1, 0, 0}}
	for want, atoms := range map[string][][3]float64{
		"no atoms":      nil,
		"atom 2 is at":  {{}, {math.NaN()}},
		"atoms 1 and 3": {{1}, {-1}, {1}, {-1}},
		"takes atom 1":  {{1, 0.1, 0}, {-1, -0.1, 0}},
	} {
		kit.WantError(t, kit.Failure(space.Atoms(g, atoms)), qgroup.ErrInvalid, want)
	}
	for want, masses := range map[string][]float64{"1 masses": {1}, "mass -1": {-1, -1}, "of mass 2": {1, 2}} {
		_, _, err := space.Vibrations(g, pair, masses)
		kit.WantError(t, err, qgroup.ErrInvalid, want)
	}
	_, _, err := space.Vibrations(g, pair[:1], nil)
	kit.WantError(t, err, qgroup.ErrInvalid, "one atom")
}
