package rep

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// A Change is a change of basis that makes a representation ρ unitary: Rep(x) = To·ρ(x)·From, where To is the inverse
// of From. While Unitarize is at work, a Change also holds the bases on the way, which are not unitary yet.
type Change struct {
	Rep      *Rep
	From, To dense.Matrix
}

var errIllConditioned = fmt.Errorf("%w: the basis is too ill-conditioned to be made unitary", job.ErrNumerical)

// Unitarize returns a triangular change to a unitary basis, which is the identity if r is unitary. It is computed once.
//
// For any positive definite matrix S, the mean G of ρ(x)†·S·ρ(x) over the group is an invariant metric. With its
// Cholesky factors G = L·L†, the matrices L†·ρ(x)·(L†)⁻¹ are unitary. For an irrep, S is the identity.
func (r *Rep) Unitarize(j *job.Job) (*Change, error) {
	return r.cache().change.Get(j, func() (*Change, error) {
		if factors := r.factors(); factors != nil && !r.Unitary {
			return unitarizeFactors(j, factors)
		}
		c := &Change{Rep: r, From: dense.Identity(r.Dim), To: dense.Identity(r.Dim)}
		if r.Unitary {
			return c, nil
		}
		gens, err := r.Generators(j)
		if err != nil {
			return nil, err
		}
		// The parts of a reducible representation may have scales so far apart that rounding drowns the small ones. So
		// start from a balanced metric. That can also do more harm than good, and then the identity is tried.
		if !r.irreducible {
			balanced, err := c.unitarizeFrom(j, balance(gens))
			if !errors.Is(err, errIllConditioned) {
				return balanced, err
			}
		}
		plain, err := c.unitarizeFrom(j, dense.Identity(r.Dim))
		if !errors.Is(err, errIllConditioned) {
			return plain, err
		}
		// The basis is too ill-conditioned for the whole mean. Move to a better one in small steps, and try again.
		c, err = c.approach(j)
		if err != nil {
			return nil, err
		}
		return c.unitarizeFrom(j, dense.Identity(r.Dim))
	})
}

// approach returns a change to a basis that is closer to unitary. It takes the first steps of the mean, and changes the
// basis after each. In the basis as it was given, rounding would drown the short directions of the metric within a few
// steps.
func (c *Change) approach(j *job.Job) (*Change, error) {
	const steps = 16
	for step := range steps {
		gram := dense.Identity(c.Rep.Dim)
		err := c.Rep.average(j, gram, step)
		if err != nil {
			return nil, err
		}
		c, err = c.orthonormalize(j, gram, 0)
		if err != nil {
			return nil, err
		}
		c.Rep.Unitary = false
	}
	return c, nil
}

// unitarizeFactors is Unitarize for the product of the factors. It changes each factor by itself, since the product is
// far worse conditioned than they are.
func unitarizeFactors(j *job.Job, factors []*Rep) (*Change, error) {
	c := &Change{From: dense.Identity(1), To: dense.Identity(1)}
	var unitary []*Rep
	for _, f := range factors {
		next, err := f.Unitarize(j)
		if err != nil {
			return nil, err
		}
		c.From, err = dense.Kron(j, c.From, next.From)
		if err != nil {
			return nil, err
		}
		c.To, err = dense.Kron(j, c.To, next.To)
		if err != nil {
			return nil, err
		}
		unitary = append(unitary, next.Rep)
	}
	c.Rep = kron(unitary)
	return c, nil
}

// unitarizeFrom continues c to a unitary basis, by one or two rounds of refine. The first starts from the metric start.
// It returns errIllConditioned if the generators are still far from unitary.
func (c *Change) unitarizeFrom(j *job.Job, start dense.Matrix) (*Change, error) {
	const (
		rounding = 1e-14 // below this defect, a second round would gain nothing
		hopeless = 1e-3  // above this defect, too few digits are left to distinguish the irreps
	)
	c, defect, err := c.refine(j, start)
	if err != nil || defect < rounding {
		return c, err
	}
	// A second round, in the much better basis of the first, removes the errors that the first one made.
	c, defect, err = c.refine(j, dense.Identity(start.Rows))
	if err == nil && !(defect < hopeless) {
		err = errIllConditioned
	}
	return c, err
}

// refine continues c to the basis in which the mean of ρ(x)†·start·ρ(x) is the identity, where ρ is c.Rep. It also
// returns the defect: how far from unitary the generators are in that basis. It overwrites start.
func (c *Change) refine(j *job.Job, start dense.Matrix) (*Change, float64, error) {
	// The mean is not taken over all elements. Each step of average halves the squared error, on average.
	const steps = 128
	for step := range steps {
		if err := c.Rep.average(j, start, step); err != nil {
			return nil, 0, err
		}
	}
	next, err := c.orthonormalize(j, start, dense.UnitNoise)
	if err != nil {
		return nil, 0, err
	}
	gens, err := next.Rep.Generators(j)
	var defect float64
	w := dense.Work{Job: j}
	for _, m := range gens {
		defect = max(defect, w.UnitarityDefect(m))
	}
	return next, defect, cmp.Or(err, w.Err)
}

// orthonormalize continues c to the basis in which the metric gram is the identity, by its Cholesky factor. Entries of
// the new generators up to eps are rounded to 0. The new Rep is marked as unitary, whether it is or not.
func (c *Change) orthonormalize(j *job.Job, gram dense.Matrix, eps float64) (*Change, error) {
	gens, err := c.Rep.Generators(j)
	if err != nil {
		return nil, err
	}
	w := dense.Work{Job: j}
	lower, inverse, ok := w.Cholesky(gram)
	if !ok {
		return nil, cmp.Or(w.Err, errIllConditioned)
	}
	to, from := lower.Adjoint(), inverse.Adjoint()
	var changed []hybrid.Matrix
	for _, m := range gens {
		changed = append(changed, hybrid.Wrap(w.Mul(to, w.Mul(m, from)).Chop(eps)))
	}
	next := &Change{Explicit(c.Rep.Group, c.Rep.Dim, changed, nil), w.Mul(c.From, from), w.Mul(to, c.To)}
	return next, w.Err
}

// average takes gram one step towards the mean of ρ(x)†·gram·ρ(x) over the group, in place. It replaces gram by the
// mean of itself and its image under one element, which is a fixed pseudorandom function of step. That keeps the mean
// over the group, and on average halves the squared distance from it.
//
// It computes the element's matrix from the generators alone, whatever the kind. So it gives the same result after the
// generators are read back from a file.
func (r *Rep) average(j *job.Job, gram dense.Matrix, step int) error {
	m, err := r.fromGenerators(j, int(dense.Mix(uint64(step)+1)%uint64(r.Group.N)))
	if err != nil {
		return err
	}
	w := dense.Work{Job: j}
	dense.Axpy(gram.Data, 1, w.Mul(m.Adjoint(), w.Mul(gram, m)).Data)
	dense.Scale(gram.Data, 0.5)
	return w.Err
}

// balance returns a diagonal metric in which row i of the generators, taken together, is about as long as column i.
// Both squared lengths start at 1, so that an entry that is only a rounding error sets no scale.
func balance(gens []dense.Matrix) dense.Matrix {
	const (
		sweeps   = 64 // any metric is valid, so the sweeps need not converge
		lopsided = 4  // a basis vector is rescaled if the two squared lengths differ by more than this factor
	)
	n := gens[0].Rows
	metric := slices.Repeat([]float64{1}, n)
	for sweep, changed := 0, true; changed && sweep < sweeps; sweep++ {
		changed = false
		for i := range n {
			row, column := 1.0, 1.0
			for _, m := range gens {
				for k := range n {
					row += dense.Abs2(m.At(i, k)) * metric[i] / metric[k]
					column += dense.Abs2(m.At(k, i)) * metric[k] / metric[i]
				}
			}
			if max(row, column) > lopsided*min(row, column) {
				metric[i] *= math.Sqrt(column / row)
				changed = true
			}
		}
	}
	out := dense.New(n, n)
	for i, v := range metric {
		out.Set(i, i, complex(v, 0))
	}
	return out
}
