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

// A storedFamily is what the reader needs to know of the family of a file's products. R is its type of representation.
type storedFamily[R split.Rep] struct {
	group       *core.Group // whose generators have the stored matrices
	irreducible []R         // as factors, in the order of the file
	targets     []split.Rep // the same representations, as the targets that Only takes

	// given checks a factor that is stored with its product.
	given func(*job.Job, core.Spec) (R, error)
	// recompute splits the product of some factors again.
	recompute func(s *core.Settings, factors []R, in *jsonProduct) (*split.Decomposition, error)
	// restore holds the stored floats against the new ones, and puts them in their place if they deserve it.
	// A sealed file has a checksum, so nobody has edited it.
	restore func(j *job.Job, d *split.Decomposition, stored dense.Matrix, sealed bool) error
}

// isEmpty reports whether a product was asked for one target that does not occur. The file does not say which.
func (in *jsonProduct) isEmpty() bool { return len(in.Blocks) == 0 && in.Matrix.Cols == 0 }

// decodeProducts returns all products of a file.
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

// decodeProduct computes a product again, and holds the stored one against that.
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
	s := bridge.Step(j)
	s.Unverified = true
	if in.Matrix.Cols < in.Matrix.Rows && len(in.Blocks) > 0 && uint(in.Blocks[0].Irrep) < uint(len(f.targets)) {
		s = s.For(f.targets[in.Blocks[0].Irrep])
	}
	// With inexact matrices the gauge can magnify what the two routes differ by, and the file does not say which one wrote it.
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

// decodeFactors returns the factors. They are irreducible or, unless the product was coupled, stored with it.
func (f storedFamily[R]) decodeFactors(j *job.Job, in *jsonProduct, sealed bool) (factors []R, err error) {
	specs, err := decodeReps(j, f.group, "factor", in.Others)
	if err != nil {
		return nil, err
	}
	all := slices.Clip(f.irreducible)
	for _, spec := range specs {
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

// compare holds a stored product against the one that was computed again, and restores its floats there.
func (f storedFamily[R]) compare(j *job.Job, d *split.Decomposition, in *jsonProduct, stored dense.Matrix, sealed bool) error {
	sameBlocks := slices.EqualFunc(encodeBlocks(d), in.Blocks, func(a, b jsonBlock) bool { return reflect.DeepEqual(a, b) })
	if !sameBlocks || d.Cols() != in.Matrix.Cols || in.Coupled != (d.Paths != nil) {
		return damaged("the blocks are not those of " + naming.Quote(coefficients.Of(d).Title()))
	}
	if len(d.Blocks) == 0 {
		return nil
	}
	return f.restore(j, d, stored, sealed)
}

// offBy returns the error for a stored matrix that misses the new one.
func offBy(d *split.Decomposition, miss float64) error {
	return damaged(fmt.Sprintf("the matrix of %s is off by %.2g", naming.Quote(coefficients.Of(d).Title()), miss))
}
