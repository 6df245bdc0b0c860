package format

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/split"
)

// A storedFamily lets one reader decode the products of both families that JSON can hold, ordinary representations and
// corepresentations. R is the family's type of representation.
type storedFamily[R split.Rep] struct {
	group       *core.Group // the group to whose generators the stored matrices belong
	irreducible []R         // the irreducible representations as factors, in the order of the file
	targets     []split.Rep // the same representations, as the targets that Settings.For takes

	// given checks the matrices of a factor that is stored with its product, and returns the factor.
	given func(*job.Job, core.Spec) (R, error)
	// recompute splits the product of the factors again, in the way in which the stored product was split.
	recompute func(s *core.Settings, factors []R, in *jsonProduct) (*split.Decomposition, error)
	// restore compares the stored floats with the new floats in d. It returns an error if they are too far apart, and
	// puts the stored floats into d if they can be trusted. A sealed file has a checksum, so nobody has edited it.
	restore func(j *job.Job, d *split.Decomposition, stored dense.Matrix, sealed bool) error
}

// isEmpty reports whether the product has no blocks. That happens if only one target was asked for, and it does not
// occur. The file does not say which target that was.
func (in *jsonProduct) isEmpty() bool { return len(in.Blocks) == 0 && in.Matrix.Cols == 0 }

// decodeProducts calls decodeProduct on every product of the file.
func (f storedFamily[R]) decodeProducts(j *job.Job, file *jsonFile) ([]*split.Decomposition, error) {
	products := make([]*split.Decomposition, len(file.Products))
	for i := range products {
		d, err := f.decodeProduct(j, &file.Products[i], file.Checksum != "")
		if err != nil {
			return nil, fmt.Errorf("product %d: %w", i, err)
		}
		products[i] = d
	}
	return products, nil
}

// decodeProduct computes a stored product again, and returns the result after compare has checked the stored matrix
// against it.
func (f storedFamily[R]) decodeProduct(j *job.Job, in *jsonProduct, sealed bool) (d *split.Decomposition, err error) {
	factors, err := f.decodeFactors(j, in, sealed)
	if err != nil {
		return nil, err
	}
	rows := 1.0
	for _, r := range factors {
		rows *= float64(r.Traits().Dim)
	}
	if err := j.CheckEntries("one column of the product", rows); err != nil {
		return nil, err
	}
	stored, err := decodeMatrix(j, &in.Matrix, int(rows), in.Matrix.Cols)
	if err != nil {
		return nil, err
	}
	// A file must open even if the new matrix fails the check of accuracy (core.CG.Verify). If the matrix has fewer
	// columns than rows, only one target was asked for, and that is the target of its first block.
	s := bridge.Step(j)
	s.Unverified = true
	if in.Matrix.Cols < in.Matrix.Rows && len(in.Blocks) > 0 && uint(in.Blocks[0].Irrep) < uint(len(f.targets)) {
		s = s.For(f.targets[in.Blocks[0].Irrep])
	}
	// A product can be split by two routes, orbit by orbit or densely, and the file does not say which one was used.
	// With inexact matrices the gauge can magnify their difference. So if the route by orbits does not match the
	// stored matrix, try the dense route.
	for _, densely := range []bool{false, true} {
		s.Densely = densely
		d, err = f.recompute(s, factors, in)
		if err != nil {
			return nil, err
		}
		err = f.compare(j, d, in, stored.Floats(), sealed)
		if err == nil || d.Sparse == nil {
			break
		}
	}
	return d, err
}

// decodeFactors returns the factors of a product. Each is one of the file's irreducible representations, or is stored
// with the product. A coupled product can have only the first kind.
func (f storedFamily[R]) decodeFactors(j *job.Job, in *jsonProduct, sealed bool) (factors []R, err error) {
	specs, err := decodeReps(j, f.group, "factor", in.Others)
	if err != nil {
		return nil, err
	}
	all := slices.Clip(f.irreducible)
	for _, spec := range specs {
		// In a sealed file the library itself wrote this factor, and its errors may have grown beyond a user's.
		spec.Derived = sealed
		r, err := f.given(j, spec)
		if err != nil {
			return nil, err
		}
		all = append(all, r)
	}
	for _, i := range in.Factors {
		if i < 0 || i >= len(all) || in.Coupled && i >= len(f.irreducible) {
			return nil, damaged(fmt.Sprintf("there is no factor %d that such a product can have", i))
		}
		factors = append(factors, all[i])
	}
	if factors == nil {
		return nil, damaged("no representation was given as a factor")
	}
	return factors, nil
}

// compare checks that a stored product has the same blocks as d, which was computed again. It then lets f.restore judge
// the stored floats.
func (f storedFamily[R]) compare(j *job.Job, d *split.Decomposition, in *jsonProduct,
	stored dense.Matrix, sealed bool) error {
	sameBlocks := slices.EqualFunc(encodeBlocks(d), in.Blocks, func(a, b jsonBlock) bool {
		return reflect.DeepEqual(a, b)
	})
	if !sameBlocks || d.Cols() != in.Matrix.Cols || in.Coupled != (d.Paths != nil) {
		return damaged("the blocks are not those of " + naming.Quote(coefficients.Of(d).Title()))
	}
	if len(d.Blocks) == 0 {
		return nil
	}
	return f.restore(j, d, stored, sealed)
}

// offBy returns the error for a stored matrix that differs from the new matrix of d by miss.
func offBy(d *split.Decomposition, miss float64) error {
	return damaged(fmt.Sprintf("the matrix of %s is off by %.2g", naming.Quote(coefficients.Of(d).Title()), miss))
}
