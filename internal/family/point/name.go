// Package point is point groups in any orientation: their names, their axes, their
// little groups, and what they do to atoms.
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

// A Catalog returns the point group or double group with a name.
type Catalog func(j *job.Job, name string) (*core.Group, error)

const (
	// Digits is the error that an entry of a user's operation may have. Five digits stay below it, in a lattice's basis too.
	Digits = 1e-4
	// MaxOrder ends the search. The axes of such a group are still apart by several times the blur.
	MaxOrder = 480
	// blur is how far a product of such operations may be from the element that it stands for.
	blur = 2e-3
	// exactly is the rounding in operations that were computed, not typed.
	exactly = 1e-12
)

func identity() action.Operation { return action.Operation{Quaternion: [4]float64{1}} }

// FromMatrices checks a user's Cartesian matrices, and returns their operations and the largest defect.
func FromMatrices(matrices []euclid.Matrix) (ops []action.Operation, defect float64, err error) {
	for i, m := range matrices {
		if !(m.Defect() <= 2*Digits) {
			return nil, 0, fmt.Errorf("%w: operation %d is %v in Cartesian axes, which is not orthogonal to five digits", job.ErrInvalid, i, m)
		}
		ops = append(ops, action.FromMatrix(m.Orthogonal()))
		defect = max(defect, m.Defect())
	}
	return ops, defect, nil
}

// closure returns all products of some operations.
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
			return nil, fmt.Errorf("%w: with operation %d, which is %v, there are more than %d products; are its digits right, and is the group finite?",
				job.ErrInvalid, i, op.Matrix(), MaxOrder)
		}
	}
	return all, j.Err()
}

// fold returns the n of the least rotation Cₙ among some operations, each without its inversion.
func fold(ops []action.Operation) int {
	least := math.Pi
	for _, op := range ops {
		if half := math.Atan2(op.Axis().Norm(), math.Abs(op.Quaternion[0])); half > blur {
			least = min(least, half)
		}
	}
	return int(math.Round(math.Pi / least))
}

// name returns what the catalog calls a whole group of operations. Without their inversions, they are
// one of Cₙ, Dₙ, T, O and I. The group is that, or that with the inversion, or has half of it improper.
func name(all []action.Operation) string {
	proper := slices.DeleteFunc(slices.Clone(all), func(op action.Operation) bool { return op.Improper })
	inversion := identity()
	inversion.Improper = true
	n, rotations := fold(all), len(all)
	centre, twisted := inversion.Find(all, blur) >= 0, len(proper) < len(all)
	if centre {
		rotations, twisted = len(proper), false
	}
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
	// Each family has a cyclic and a dihedral member.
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

// Cell checks the rows of a user's lattice, and returns them in units of the largest entry.
func Cell(lattice euclid.Matrix) (euclid.Matrix, error) {
	// Below this volume of its unit vectors, five digits say nothing of a cell.
	const flat = 1e-6
	if !(math.Abs(lattice.Map(euclid.Vector.Unit).Det()) > flat) {
		return euclid.Matrix{}, fmt.Errorf("%w: the lattice vectors %v do not span space", job.ErrInvalid, lattice)
	}
	size := lattice.Largest()
	return lattice.Map(func(v euclid.Vector) euclid.Vector { return v.Map(func(x float64) float64 { return x / size }) }), nil
}
