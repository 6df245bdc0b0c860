package proof

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// A Corep is a corepresentation: a representation of the unitary half of a group, and the matrix of one antiunitary
// element T. That element takes a vector v to Reversal·conj(v).
//
// Reversal is scaled by the same norms as the generators. The norms are real, so scaling commutes with conjugation.
type Corep struct {
	*Rep
	Reversal Matrix
}

// Plain returns the corepresentation on r in which T is complex conjugation alone, with the identity for its matrix.
func Plain(r *Rep) *Corep { return &Corep{r, identity(r.Dim())} }

// Extend returns Wigner's corepresentation of the real type, which lies on the space of one irrep. The block z is the
// unitary matrix Z of [ring.Reversal], with conj(irrep(T⁻¹hT))·Z = Z·irrep(h), and the matrix of T is Z⁻¹.
// The root of z.Norm must be a cyclotomic number, since no norm can absorb it here. The result is not checked yet.
func Extend(m *Meter, irrep *Rep, z Block) (*Corep, error) {
	root, ok := cyclo.Sqrt(z.Norm).Number()
	if !ok {
		// Sqrt recognizes the square of a cosine, but not its reciprocal. So try √x = x·√(1/x).
		inverse, err := m.inverse(z.Norm)
		if err != nil {
			return nil, err
		}
		root, ok = cyclo.Sqrt(inverse).Number()
		root = root.Mul(z.Norm)
	}
	if !ok {
		return nil, fmt.Errorf(
			"%w: the matrix of an antiunitary element has a square root that does not fit with the others", ErrInexact)
	}
	f := &Field{Meter: m}
	inverse := f.adjoint(z.X, irrep.Norms, column(irrep.Norms).Map(root.Mul).Data)
	return &Corep{irrep, inverse}, f.err
}

// Double returns Wigner's corepresentation of the complex or quaternion type, which lies on the direct sum of the irrep
// and z.Target. The block z is the unitary matrix Z of [ring.Reversal], which gives the matrix of T. The argument
// square is the element T² of the half. The result is not checked yet.
func Double(m *Meter, irrep *Rep, z Block, square int) (*Corep, error) {
	// The norms of the second space absorb z.Norm, so that its square root is not needed.
	second := &Rep{
		Group:      irrep.Group,
		Norms:      column(z.Target.Norms).Map(z.Norm.Mul).Data,
		Generators: z.Target.Generators,
		Unitary:    true,
	}
	sum, err := Sum(m, irrep, second)
	if err != nil {
		return nil, err
	}
	f := &Field{Meter: m}
	inverse := f.adjoint(z.X, irrep.Norms, second.Norms)
	reversal := ring.Reversal(f, z.X, inverse, f.Element(irrep, square))
	return &Corep{sum, reversal}, f.err
}

// Reversing returns the scaled matrix t·conj(r(x)) of the antiunitary operator t·K·r(x), where K is complex
// conjugation. The matrix t is given in the basis of the floats. The result is not checked yet.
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

// Word returns the scaled matrix of a product of generators, given by their indices. A generator s with antiunitary[s]
// set conjugates all matrices to its right. So r only holds the matrices here, and need not be a representation.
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

// CheckReversal proves that the matrix R of T is unitary, and obeys the laws of a corepresentation:
//
//	R·conj(R) = M(T²),   R·conj(M(s)) = M(T·s·T⁻¹)·R   for each generator s of the half.
//
// The arguments square and conjugates[s] are T² and T·s·T⁻¹, as elements of the half. It also tests that R agrees with
// its floats.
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

// Element returns the matrix of the element h of the half or, if reversed is set, of h·T. It returns it twice: scaled,
// and as its entries in the basis of the floats.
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
