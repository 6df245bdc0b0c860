package projector

import "math"

// A plane is a slice of the real parts, or of the imaginary parts, of some entries. This file has the loops over
// planes, in which the change of basis spends its time.

// A realTerm is the coefficient of the plane with some index, in a linear combination of planes.
type realTerm struct {
	index int
	value float64
}

// separate writes the real parts of factor·entries to re, and the imaginary parts to im.
func separate(re, im []float64, factor float64, entries []complex128) {
	re, im = re[:len(entries)], im[:len(entries)]
	for i, v := range entries {
		re[i], im[i] = factor*real(v), factor*imag(v)
	}
}

// separatePair writes the real and imaginary parts of x + conj(y) to re and im, and the parts of (x − conj(y))/i to
// re[n:] and im[n:].
func separatePair(re, im []float64, n int, x, y []complex128) {
	y = y[:len(x)]
	sumRe, sumIm, otherRe, otherIm := re[:len(x)], im[:len(x)], re[n:][:len(x)], im[n:][:len(x)]
	for i, v := range x {
		w := y[i]
		sumRe[i], sumIm[i] = real(v)+real(w), imag(v)-imag(w)
		otherRe[i], otherIm[i] = imag(v)+imag(w), real(w)-real(v)
	}
}

// unite sets each entry from its real and its imaginary part.
func unite(entries []complex128, re, im []float64) {
	re, im = re[:len(entries)], im[:len(entries)]
	for i := range entries {
		entries[i] = complex(re[i], im[i])
	}
}

// chop sets each x with |x| ≤ size to +0. It has no branch, since zeros and other entries alternate at random.
func chop(plane []float64, size float64) {
	const sign = 63
	limit := math.Float64bits(size)
	for i, x := range plane {
		bits := math.Float64bits(x)
		// Without their signs, floats are ordered as their bits are. So this mask is all ones exactly if |x| > size.
		isLarger := int64(limit-bits&^(1<<sign)) >> sign
		plane[i] = math.Float64frombits(bits & uint64(isLarger))
	}
}

// combine sets dst to the sum of value·(plane index of src) over the terms, where each plane is as long as dst.
//
// It is [dense.Combine] for real numbers. The two share no code: combine adds eight terms at a time, so it rounds
// differently, and sharing only the first terms would add a call for every row.
func combine(dst []float64, terms []realTerm, src []float64) {
	row := func(k int) []float64 { return src[terms[k].index*len(dst):][:len(dst)] }
	head := len(terms) % 4
	switch head {
	case 0:
		clear(dst)
	case 1:
		a, x := terms[0].value, row(0)
		for i := range dst {
			dst[i] = a * x[i]
		}
	case 2:
		a, b, x, y := terms[0].value, terms[1].value, row(0), row(1)
		for i := range dst {
			dst[i] = a*x[i] + b*y[i]
		}
	case 3:
		a, b, c, x, y, z := terms[0].value, terms[1].value, terms[2].value, row(0), row(1), row(2)
		for i := range dst {
			dst[i] = a*x[i] + b*y[i] + c*z[i]
		}
	}
	terms = terms[head:]
	for ; len(terms) >= 8; terms = terms[8:] {
		addEight(dst, (*[8]realTerm)(terms), src)
	}
	if len(terms) == 4 {
		a, b, c, d := terms[0].value, terms[1].value, terms[2].value, terms[3].value
		x, y, z, w := row(0), row(1), row(2), row(3)
		for i := range dst {
			dst[i] += (a*x[i] + b*y[i]) + (c*z[i] + d*w[i])
		}
	}
}

// addEight adds eight terms of combine to dst, in one pass.
func addEight(dst []float64, t *[8]realTerm, src []float64) {
	row := func(k int) []float64 { return src[t[k].index*len(dst):][:len(dst)] }
	a, b, c, d := t[0].value, t[1].value, t[2].value, t[3].value
	e, f, g, h := t[4].value, t[5].value, t[6].value, t[7].value
	x0, x1, x2, x3, x4, x5, x6, x7 := row(0), row(1), row(2), row(3), row(4), row(5), row(6), row(7)
	for i := range dst {
		dst[i] += ((a*x0[i] + b*x1[i]) + (c*x2[i] + d*x3[i])) + ((e*x4[i] + f*x5[i]) + (g*x6[i] + h*x7[i]))
	}
}
