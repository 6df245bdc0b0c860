package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/molecule"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/read/find"
)

// checkLinear refuses the requests about a linear molecule for which the finite stand-in would give another answer than
// the infinite group.
func (r *request) checkLinear(in *format.Input, options []qgroup.Option) error {
	switch {
	case r.little+r.star+r.furtherFields != "":
		return fmt.Errorf("-little, -star and -fields take a finite point group, and %v is infinite", in.Group)
	case len(r.args) == 1 && r.operator == "":
		return fmt.Errorf("%v has infinitely many elements and irreps, so -show %s cannot cover it; "+
			"name an expression such as vibrations or Pi*Pi, or look at a finite group such as D6h", in.Group, r.show)
	case r.show == "irreps" || r.format == "json":
		r.state(fmt.Sprintf("%v is represented by its subgroup %s", in.Group, bridge.Inside(in.Group).Catalog))
	}
	reader := momenta(in, options)
	factors, err := each.Try(r.args[1:], reader.Read)
	var target float64
	if err == nil && r.only != "" && r.subgroup == "" {
		target, err = reader.Read(r.only)
	}
	if err != nil {
		return err
	}
	largest := total(factors)
	if r.show == "invariants" || r.show == "molien" || r.show == "hamiltonian" {
		// A term has as many variables as its degree says, and in a Hamiltonian it also has two states.
		degrees := each.Map(strings.Split(r.degree, ","), func(text string) float64 {
			degree, err := wholeDegree(text)
			if err != nil {
				return map[string]float64{"invariants": 1, "molien": molienDegree, "hamiltonian": 2}[r.show]
			}
			return float64(degree)
		})
		if r.show == "hamiltonian" {
			largest = 2*largest + slices.Max(degrees)
		} else {
			largest *= slices.Max(degrees)
		}
	}
	largest = max(largest, target)
	if largest >= molecule.Fold/2 {
		return fmt.Errorf("%w: the angular momentum about the axis may reach %g here, and in %v it must stay below %d",
			qgroup.ErrLimit, largest, in.Group, molecule.Fold/2)
	}
	return nil
}

func total(numbers []float64) (sum float64) {
	for _, x := range numbers {
		sum += x
	}
	return sum
}

// momenta returns a reader that gives, for an expression in a linear molecule, a bound on its angular momentum about
// the axis.
func momenta(in *format.Input, options []qgroup.Option) *find.Algebra[float64] {
	return &find.Algebra[float64]{
		Label: func(label string) (float64, error) {
			if slices.ContainsFunc(in.Reps, func(r *qgroup.Rep) bool { return r.String() == label }) {
				return map[string]float64{"displacements": 1, "vibrations": 1}[label], nil
			}
			irrep, err := in.Group.Irrep(label, options...)
			if err != nil {
				return 0, err
			}
			// The first generator turns by 2π/Fold, so its eigenvalues have the phases ±2πΛ/Fold.
			cosine := real(irrep.Character(bridge.Inside(in.Group).Generators[0])) / float64(irrep.Dim())
			return math.Round(math.Acos(max(-1, min(cosine, 1)))*molecule.Fold/math.Pi) / 2, nil
		},
		// The other forms are vectors and angular momenta, of the dimension 2j + 1.
		Atom: func(text string) (float64, bool, error) {
			r, err := in.Rep(text, options...)
			if err != nil {
				return 0, true, err
			}
			return float64(r.Rep().Dim()-1) / 2, true, nil
		},
		Sum:     func(terms ...float64) (float64, error) { return slices.Max(terms), nil },
		Product: func(factors ...float64) (float64, error) { return total(factors), nil },
		Conj:    func(bound float64) (float64, error) { return bound, nil },
		Power:   func(bound float64, n int, _ bool) (float64, error) { return bound * float64(n), nil },
		Number:  func(string) (complex128, error) { return 0, nil },
		Character: func(find.Row) (float64, error) {
			return 0, errors.New("a linear molecule has infinitely many classes, and so no row of characters")
		},
	}
}
