package catalog

import (
	"slices"
	"strconv"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// An axial describes a point group with a principal axis, which is z. The group has up to three generators, in this
// order:
//
//  1. the rotation Cₙ, or the rotoreflection S₂ₙ;
//  2. perhaps a half turn C₂ about an axis in the xy plane, or the reflection in the plane xz;
//  3. perhaps the inversion, or the reflection in the plane xy.
type axial struct {
	n               int
	alternating     bool // the first generator is S₂ₙ
	twofold, mirror bool // the second is C₂, or the reflection in xz
	centre, sigmaH  bool // the last is the inversion, or the reflection in xy
	azimuth         int  // the angle from x to the axis of C₂, in units of π/2n
}

// newAxial returns member n of the family "C", "Cv", "Ch", "D", "Dh" or "Dd", such as Cnv for "Cv". The family "Ci"
// gives S₂ₙ. A group that contains the inversion has it as its last generator.
func newAxial(family string, n int) axial {
	a := axial{n: n, twofold: family[0] == 'D', mirror: family == "Cv"}
	switch even := n%2 == 0; family[1:] {
	case "h":
		a.centre, a.sigmaH = even, !even
	case "d", "i":
		a.centre, a.alternating = !even, even
	}
	return a
}

// turned returns the same group with the axis of its generator C₂ at another azimuth.
func (a axial) turned(azimuth int) axial {
	a.azimuth = azimuth
	return a
}

// A turn is an element of an axial group, in integers so that it can be compared exactly. It is the half turn about x
// if flipped is set, followed by the rotation about z by angle·π/n, and by the inversion if improper is set. So a
// flipped turn is a half turn about the axis at the azimuth angle·π/2n.
type turn struct {
	angle             int
	flipped, improper bool
}

// generators returns the group's generators. A reflection is the half turn about its normal, times the inversion.
func (a axial) generators() []turn {
	gens := []turn{{angle: 2}}
	if a.alternating {
		gens[0] = turn{angle: 1 - a.n, improper: true}
	}
	for _, option := range []struct {
		present bool
		turn
	}{
		{a.twofold, turn{a.azimuth, true, false}},
		{a.mirror, turn{a.n, true, true}},
		{a.centre, turn{0, false, true}},
		{a.sigmaH, turn{a.n, false, true}},
	} {
		if option.present {
			gens = append(gens, option.turn)
		}
	}
	return gens
}

func (a axial) build(j *job.Job, double bool) (*core.Group, error) {
	// Angles count modulo 2π, or modulo 4π in the double group.
	period := 2 * a.n
	if double {
		period *= 2
	}
	gens := a.generators()
	g, elements, err := closure(j, turn{}, gens, func(x, y turn) turn {
		// A flip reverses the sense of a rotation about z, and two flips are a full turn.
		if x.flipped {
			y.angle = -y.angle
		}
		if x.flipped && y.flipped {
			y.angle += 2 * a.n
		}
		return turn{(x.angle + y.angle + 2*period) % period, x.flipped != y.flipped, x.improper != y.improper}
	})
	if err != nil {
		return nil, err
	}
	operations := make([]action.Operation, len(elements))
	for x, t := range elements {
		z := dense.Root(t.angle, 4*a.n) // the cosine and the sine of half the angle
		operations[x] = (action.Operation{
			Quaternion: [4]float64{real(z), 0, 0, imag(z)}, Improper: t.improper, Spinor: double,
		})
		if t.flipped {
			operations[x].Quaternion = [4]float64{0, real(z), imag(z), 0}
		}
	}
	return withIrreps(asPointGroup(g, operations, a.doublet(1).gens), func() []irrep {
		list := a.singleValued()
		if double {
			list = append(list, a.doubleValued()...)
		}
		return list
	}, nil), nil
}

// doublet returns the matrices of the generators on the states |j, j⟩ and |j, −j⟩, for a half-integer j = twoJ/2. The
// inversion acts as +1. The result is reducible for some j and some groups; doubleValued then splits it.
func (a axial) doublet(twoJ int) irrep {
	r := irrep{label: "E" + half(twoJ)}
	for _, t := range a.generators() {
		r.gens = append(r.gens, hybrid.Build(2, 2, func(i, k int) hybrid.Value {
			exponent := (2*i - 1) * t.angle
			if t.flipped {
				exponent -= a.n
				k = 1 - k
			}
			if i != k {
				return hybrid.Value{}
			}
			return hybrid.Root(int(int64(exponent)*int64(twoJ)%int64(4*a.n)), 4*a.n)
		}))
	}
	return r
}

// singleValued returns the irreps of the point group, with Mulliken's labels. They come in one run for each of the
// suffixes. A run has the irreps A and B, in which the first generator is +1 and −1, and then the irreps E.
// D2 and D2h are the exception: their B1 has the first generator +1.
func (a axial) singleValued() []irrep {
	order := a.n
	if a.alternating {
		order *= 2
	}
	var list []irrep
	for parity, suffix := range a.suffixes() {
		// add lists an irrep that is given without the inversion or the reflection in xy. If the group has one of
		// those, add appends its value and the suffix, and drops the aliases.
		add := func(r irrep, aliases ...string) {
			r.label += suffix
			if suffix != "" {
				r.gens = append(r.gens, hybrid.Diagonal(sign(parity)))
				aliases = nil
			}
			list = append(list, r.also(aliases...))
		}
		// charge returns the aliases of the irrep of Cn in which the generator is exp(2πiq/n).
		charge := func(q int) []string {
			if a.alternating {
				return nil
			}
			if names := []string{"1", "1'", "1''"}; order <= len(names) {
				return []string{"chi" + strconv.Itoa(q), names[q]}
			}
			return []string{"chi" + strconv.Itoa(q)}
		}
		for b, letter := range []string{"A", "B"}[:2-order%2] {
			switch {
			case a.twofold && order == 2: // D2 and D2h have three axes alike, and so B1, B2 and B3
				add(scalars([]string{"A", "B2"}[b], sign(b), sign(b)))
				add(scalars([]string{"B1", "B3"}[b], sign(b), sign(b+1)))
			case a.twofold || a.mirror:
				add(scalars(letter+"1", sign(b), sign(0)))
				add(scalars(letter+"2", sign(b), sign(1)))
			default:
				add(scalars(letter, sign(b)), charge(b*order/2)...)
			}
		}
		// With a second generator C₂ or a mirror, Ek is a real doublet. Otherwise it splits into 1Ek and 2Ek.
		for k := 1; 2*k < order; k++ {
			label := "E"
			if order > 4 {
				label += strconv.Itoa(k)
			}
			if a.twofold || a.mirror {
				list = append(list, a.planar(label+suffix, k, order, parity))
				continue
			}
			z := hybrid.Root(k, order)
			add(scalars("1"+label, z.Conj()), charge(order-k)...)
			add(scalars("2"+label, z), charge(k)...)
		}
	}
	return list
}

// planar returns the real irrep on the real and the imaginary part of (x + iy)ᵏ. The argument order is the order of the
// first generator. The argument parity is 0 if the inversion, or the reflection in xy, is to be +1, and 1 if it is to
// be −1. The two functions are multiplied by z where that is needed to give them this parity.
func (a axial) planar(label string, k, order, parity int) irrep {
	// Above this order, the exact cosines of all irreps would cost more than all other work for one product.
	// So an irrep is then identified in floats, and gets its exact matrices when it is first used.
	const highOrder = 64
	timesZ := parity // odd if the functions have the factor z
	if a.centre {
		timesZ += k
	}
	generators := func(rotation func(k, n int) hybrid.Matrix) []hybrid.Matrix {
		flip := hybrid.Diagonal(sign(timesZ), sign(timesZ+1))
		if a.azimuth != 0 {
			flip = rotation(k*a.azimuth, 2*a.n).Mul(flip)
		}
		gens := []hybrid.Matrix{rotation(k, order), flip}
		if a.centre || a.sigmaH {
			gens = append(gens, hybrid.Diagonal(sign(parity), sign(parity)))
		}
		return gens
	}
	if order <= highOrder {
		return irrep{label: label, gens: generators(planeRotation)}
	}
	later := func() []hybrid.Matrix { return generators(planeRotation) }
	return irrep{label: label, gens: generators(roughRotation), later: later}
}

// planeRotation returns the real matrix that multiplies x + iy by exp(2πik/n).
func planeRotation(k, n int) hybrid.Matrix {
	z := hybrid.Root(k, n)
	cos, sin := realPart(z), z.Conj().Sub(z).Mul(hybrid.Value{Z: 0.5i})
	return hybrid.Build(2, 2, func(i, j int) hybrid.Value { return []hybrid.Value{cos, sin.Neg(), sin, cos}[2*i+j] })
}

// roughRotation returns the matrix of planeRotation in floats, without its exact values.
func roughRotation(k, n int) hybrid.Matrix {
	z := dense.Root(k, n)
	cos, sin := complex(real(z), 0), complex(imag(z), 0)
	return hybrid.Wrap(dense.Matrix{Rows: 2, Cols: 2, Data: []complex128{cos, -sin, sin, cos}})
}

// suffixes returns the ends of the labels for the irreps that are even and odd under the inversion, or under the
// reflection in xy. If neither is a generator, there is one suffix, the empty one.
func (a axial) suffixes() []string {
	switch {
	case a.centre:
		return []string{"g", "u"}
	case a.sigmaH:
		return []string{"'", "''"}
	}
	return []string{""}
}

// doubleValued returns the spinor irreps of the double group, in which a full turn is −1. They come from the doublets
// for j = 1/2, 3/2, …, as far as those are inequivalent.
func (a axial) doubleValued() (list []irrep) {
	order := a.n
	// Spinors see only the rotation in an improper operation. So order is that of the axis once each improper
	// operation is multiplied by the inversion.
	if a.alternating || a.sigmaH {
		order *= 2
	}
	for twoJ := 1; twoJ <= order; twoJ += 2 {
		doublet, dihedral := a.doublet(twoJ), a.twofold || a.mirror
		// part returns component i of a doublet that splits. In a dihedral group the components are the eigenvectors
		// of the second generator, with the eigenvalues −i and +i. In a cyclic group they are m = +j and m = −j.
		part := func(label string, i int) irrep {
			r := irrep{label: label}
			for s, m := range doublet.gens {
				r.gens = append(r.gens, hybrid.Diagonal(m.At(i, i)))
				if dihedral && s == 1 {
					r.gens[s] = hybrid.Diagonal(hybrid.Root(2*i-1, 4))
				}
			}
			return r
		}
		switch {
		case dihedral && twoJ < order:
			list = append(list, doublet)
		case dihedral || twoJ < order:
			list = append(list, part("1"+doublet.label, 0), part("2"+doublet.label, 1))
		default:
			// In a cyclic group with 2j = order, the two components are the same real irrep.
			list = append(list, part("A"+half(twoJ), 0))
		}
	}
	if a.centre {
		return withParities(list)
	}
	return list
}

// withParities returns the irreps of a group whose last generator is the inversion, given the irreps in which that is
// +1. The result has these even irreps with the suffix g, and then their odd partners with the suffix u. Each also gets
// aliases that end in + or - instead.
func withParities(even []irrep) (list []irrep) {
	for parity, suffix := range []string{"g", "u"} {
		for _, r := range even {
			last := len(r.gens) - 1
			out := irrep{
				label: r.label + suffix, gens: slices.Clone(r.gens), twoJ: r.twoJ, negated: make([]bool, len(r.gens)),
			}
			out.negated[last] = parity == 1
			if r.twoJ == 0 {
				out.gens[last] = r.gens[last].Scale(sign(parity))
			}
			for _, name := range r.aliases {
				out.aliases = append(out.aliases, name+suffix)
			}
			for _, name := range append([]string{r.label}, r.aliases...) {
				out.aliases = append(out.aliases, name+"+-"[parity:parity+1])
			}
			list = append(list, out)
		}
	}
	return list
}
