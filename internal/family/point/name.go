package point

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A Catalog looks up a point group by its name, such as "Oh", or a double group, such as "Oh*".
type Catalog func(j *job.Job, name string) (*core.Group, error)

const (
	// Digits is the error that an entry of a user's operation may have. Entries with five digits stay below it, even
	// after the change from the basis of a lattice to Cartesian axes.
	Digits = 1e-4
	// MaxOrder is the largest order of a point group that is recognized. The axes of such a group are still apart by
	// several times the blur.
	MaxOrder = 480
	// blur is how far a product of a user's operations may be from the element that it stands for. It is the usual
	// tolerance for comparing two quaternions or two unit vectors.
	blur = 2e-3
	// exactly is the tolerance for operations that were computed with all digits, and not typed.
	exactly = 1e-12
)

func identity() action.Operation { return action.Operation{Quaternion: [4]float64{1}} }

// FromMatrices returns the operation nearest to each of a user's Cartesian matrices, which must be orthogonal to five
// digits. The defect is the largest entry of m·mᵀ − 1 among the matrices m, and so measures their rounding.
func FromMatrices(matrices []euclid.Matrix) (ops []action.Operation, defect float64, err error) {
	for i, m := range matrices {
		if !(m.Defect() <= 2*Digits) {
			return nil, 0, fmt.Errorf(
				"%w: operation %d is %v in Cartesian axes, which is not orthogonal to five digits",
				job.ErrInvalid, i, m)
		}
		ops = append(ops, action.FromMatrix(m.Orthogonal()))
		defect = max(defect, m.Defect())
	}
	return ops, defect, nil
}

// closure returns all operations of the group that the given operations generate, with the identity first.
// It fails if there are more than MaxOrder.
func closure(j *job.Job, given []action.Operation) ([]action.Operation, error) {
	all := []action.Operation{identity()}
	var gens []action.Operation
	for i, op := range given {
		if op.Find(all, blur) >= 0 {
			continue
		}
		gens = append(gens, op)
		for x := 0; x < len(all) && len(all) <= MaxOrder; x++ {
			for _, gen := range gens {
				if product := all[x].Mul(gen); product.Find(all, blur) < 0 {
					all = append(all, product)
				}
			}
		}
		if len(all) > MaxOrder {
			return nil, fmt.Errorf("%w: with operation %d, which is %v, there are more than %d products; "+
				"are its digits right, and is the group finite?",
				job.ErrInvalid, i, op.Matrix(), MaxOrder)
		}
	}
	return all, j.Err()
}

// fold returns the n for which 2π/n is the least angle of rotation among some operations, or 1 if none rotates.
// An improper operation counts as its product with the inversion, so a mirror counts as a half turn.
func fold(ops []action.Operation) int {
	// The quaternions give half angles, so least is one too.
	least := math.Pi
	for _, op := range ops {
		if half := math.Atan2(op.Axis().Norm(), math.Abs(op.Quaternion[0])); half > blur {
			least = min(least, half)
		}
	}
	return int(math.Round(math.Pi / least))
}

// name returns the catalog's name of a point group, given all its operations.
//
// Dropping the inversion from each improper operation leaves a group of rotations, which is Cₙ, Dₙ, T, O or I. There
// are three ways in which the point group can relate to that group. It is that group itself. Or it is its product with
// the inversion, and has a centre. Or it is twisted: it lacks the inversion, but half of its operations are improper.
func name(all []action.Operation) string {
	proper := slices.DeleteFunc(slices.Clone(all), func(op action.Operation) bool { return op.Improper })
	inversion := identity()
	inversion.Improper = true
	// The group of rotations has the order rotations, and its highest axis has the order n.
	n, rotations := fold(all), len(all)
	centre, twisted := inversion.Find(all, blur) >= 0, len(proper) < len(all)
	if centre {
		rotations, twisted = len(proper), false
	}
	// Cₙ has n elements and Dₙ has 2n, so a larger group is T, O or I.
	if rotations > 2*n {
		stem := map[int]string{3: "T", 4: "O", 5: "I"}[n]
		switch {
		case centre:
			return stem + "h"
		case twisted:
			return "Td"
		}
		return stem
	}
	// family[0] is the name if the rotations form Cₙ, and family[1] if they form Dₙ. The name -n is Hermann and
	// Mauguin's for the group of an n-fold rotoinversion.
	var family [2]string
	switch {
	case centre && n%2 == 0:
		family = [2]string{fmt.Sprintf("C%dh", n), fmt.Sprintf("D%dh", n)}
	case centre:
		family = [2]string{fmt.Sprint("-", n), fmt.Sprintf("D%dd", n)}
	case !twisted:
		family = [2]string{fmt.Sprint("C", n), fmt.Sprint("D", n)}
	case fold(proper) == n:
		family[1] = fmt.Sprintf("C%dv", n)
	case n%4 == 0:
		family = [2]string{fmt.Sprint("-", n), fmt.Sprintf("D%dd", n/2)}
	default:
		family = [2]string{fmt.Sprintf("C%dh", n/2), fmt.Sprintf("D%dh", n/2)}
	}
	if rotations > n {
		return family[1]
	}
	return family[0]
}

// Cell checks that the rows of a user's lattice span space. It returns them divided by the largest entry in size,
// so that the unit of length does not matter.
func Cell(lattice euclid.Matrix) (euclid.Matrix, error) {
	// flat is the volume that the three lattice directions, as unit vectors, must exceed. Of a flatter cell, five
	// digits say nothing.
	const flat = 1e-6
	if !(math.Abs(lattice.Map(euclid.Vector.Unit).Det()) > flat) {
		return euclid.Matrix{}, fmt.Errorf("%w: the lattice vectors %v do not span space", job.ErrInvalid, lattice)
	}
	size := lattice.Largest()
	return lattice.Map(func(v euclid.Vector) euclid.Vector {
		return v.Map(func(x float64) float64 { return x / size })
	}), nil
}
