package proof

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// A Corep is a representation of the unitary half of a group, and the matrix of one antiunitary
// element T, scaled by the same norms. The norms are real, so conjugation does not see them.
type Corep struct {
	*Rep
	Reversal Matrix
}

// Plain returns r with T as the conjugation alone.
func Plain(r *Rep) *Corep { return &Corep{r, identity(r.Dim())} }

// Extend returns the corepresentation on the space of an irrep, in which T is the inverse of z.
func Extend(m *Meter, irrep *Rep, z Block) (*Corep, error) {
	root, ok := cyclo.Sqrt(z.Norm).Number()
	if !ok {
		// The square of a cosine is known for one, but not its inverse.
		inverse, err := m.inverse(z.Norm)
		if err != nil {
			return nil, err
		}
		root, ok = cyclo.Sqrt(inverse).Number()
		root = root.Mul(z.Norm)
	}
	if !ok {
		return nil, fmt.Errorf("%w: the matrix of an antiunitary element has a square root that does not fit with the others", ErrInexact)
	}
	f := &Field{Meter: m}
	inverse := f.adjoint(z.X, irrep.Norms, column(irrep.Norms).Map(root.Mul).Data)
	return &Corep{irrep, inverse}, f.err
}

// Double returns the corepresentation on the spaces of an irrep and of the target of z.
// The matrix of T is [ring.Reversal], and square is T² as an element of the half.
func Double(m *Meter, irrep *Rep, z Block, square int) (*Corep, error) {
	// The second space takes up the root in z.
	second := &Rep{Group: irrep.Group, Norms: column(z.Target.Norms).Map(z.Norm.Mul).Data, Generators: z.Target.Generators, Unitary: true}
	sum, err := Sum(m, irrep, second)
	if err != nil {
		return nil, err
	}
	f := &Field{Meter: m}
	inverse := f.adjoint(z.X, irrep.Norms, second.Norms)
	reversal := ring.Reversal(f, z.X, inverse, f.Element(irrep, square))
	return &Corep{sum, reversal}, f.err
}

// Reversing returns r with T as t·K·r(x). It is not checked yet.
func Reversing(m *Meter, r *Rep, t hybrid.Matrix, x int) (Matrix, error) {
	if err := m.Spend(overhead * float64(r.Dim()) * float64(r.Dim())); err != nil {
		return Matrix{}, err
	}
	entries, n, err := exactEntries(r.Dim(), []hybrid.Matrix{t})
	if err != nil {
		return Matrix{}, err
	}
	scaled, err := m.scale(entries, n, r.Norms)
	if err != nil {
		return Matrix{}, err
	}
	f := Field{Meter: m}
	reversal := f.product(scaled[0], conj(f.Element(r, x)))
	return reversal, f.err
}

// Word returns the product of some generators of r, of which the antiunitary ones conjugate all that follow.
func (r *Rep) Word(m *Meter, word []int, antiunitary []bool) (Matrix, error) {
	f, product := Field{Meter: m}, identity(r.Dim())
	for _, s := range slices.Backward(word) {
		if antiunitary[s] {
			product = conj(product)
		}
		product = f.product(r.Generators[s], product)
	}
	return product, f.err
}

// CheckReversal proves that T is unitary and obeys its laws, given T·s·T⁻¹
// for each generator s, and T². It tests that T is the one of the floats.
func (r *Corep) CheckReversal(m *Meter, conjugates []int, square int, floats dense.Matrix) error {
	f, t := Field{Meter: m}, r.Reversal
	holds := equal(f.product(t, conj(t)), f.Element(r.Rep, square))
	holds = holds && equal(f.product(f.adjoint(t, r.Norms, r.Norms), t), identity(r.Dim()))
	for s, gen := range r.Generators {
		holds = holds && equal(f.product(t, conj(gen)), f.product(f.Element(r.Rep, conjugates[s]), t))
	}
	if f.err != nil {
		return f.err
	}
	if !holds {
		return fmt.Errorf("%w: the antiunitary matrices, as typed, obey their relations only approximately", ErrInexact)
	}
	entries, err := m.entries(t, r.Norms, r.Norms)
	if err != nil {
		return err
	}
	return Agree(entries, floats)
}

// Element returns the scaled matrix of an element h of the half, or of h·T, and its entries.
func (r *Corep) Element(m *Meter, h int, reversed bool) (Matrix, []cyclo.Radical, error) {
	f := Field{Meter: m}
	scaled := f.Element(r.Rep, h)
	if reversed {
		scaled = f.product(scaled, r.Reversal)
	}
	if f.err != nil {
		return Matrix{}, nil, f.err
	}
	entries, err := m.entries(scaled, r.Norms, r.Norms)
	return scaled, entries, err
}

// Conj returns the complex conjugate.
func (r *Corep) Conj() *Corep { return &Corep{r.Rep.Conj(), conj(r.Reversal)} }

// Kron returns r ⊗ next.
func (r *Corep) Kron(m *Meter, next *Corep) (*Corep, error) {
	product, err := Kron(m, r.Rep, next.Rep)
	if err != nil {
		return nil, err
	}
	return &Corep{product, kron(r.Reversal, next.Reversal)}, nil
}

// Plus returns r ⊕ next.
func (r *Corep) Plus(m *Meter, next *Corep) (*Corep, error) {
	sum, err := Sum(m, r.Rep, next.Rep)
	if err != nil {
		return nil, err
	}
	return &Corep{sum, ring.DirectSum(r.Reversal, next.Reversal)}, nil
}
