package weight

import (
	"cmp"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/dense"
)

// This file takes the rows of a CG matrix from the frames' bases to the factors' own. That is most of the work on a
// large product, so it is done on real and imaginary parts, and leaves out all that are known to be zero or to repeat.

// A change leads from the eigenvectors of a frame to its representation's own basis.
type change struct {
	vectors dense.Sparse // as columns
	whole   parts

	// A real vector has conjugate parts in opposite weights. In a real basis, half of the eigenvectors are enough to find it.
	half   parts
	isKept []bool // by half
	isReal []bool // so that a real vector has a real component along it
}

// Parts give each real and imaginary part of a vector from those of some components, which are numbered 2i and 2i+1.
type parts struct {
	inputs []int
	re, im [][]realTerm
}

type realTerm struct {
	index int
	value float64
}

func (p *Plan) newChange(f *Frame, basis dense.Matrix) *change {
	c := &change{vectors: basis.Sparse()}
	c.whole = newParts(c.vectors, slices.Repeat([]float64{1}, f.Dim))
	if !f.real || !f.unitary {
		return c
	}
	counts := make([]float64, f.Dim)
	c.isKept, c.isReal = make([]bool, f.Dim), slices.Repeat([]bool{true}, f.Dim)
	for _, s := range f.spaces {
		for i := s.from; i < s.to; i++ {
			counts[i] = float64(1 + cmp.Compare(p.K.Neg(s.weight), s.weight))
			c.isKept[i] = counts[i] > 0
		}
	}
	for i, v := range basis.Data {
		if imag(v) != 0 {
			c.isReal[i%f.Dim] = false
		}
	}
	c.half = newParts(c.vectors, counts)
	return c
}

// newParts takes each component as often as it is counted.
func newParts(vectors dense.Sparse, counts []float64) parts {
	var p parts
	size := 0
	for i, count := range counts {
		if count > 0 {
			p.inputs = append(p.inputs, i)
		}
		size += len(vectors[i])
	}
	all, lists := make([]realTerm, 0, 4*size), make([][]realTerm, 2*len(vectors))
	p.re, p.im = lists[:len(vectors)], lists[len(vectors):]
	list := func(row []dense.Term, turn complex128) []realTerm {
		start := len(all)
		for _, t := range row {
			v := dense.Times(counts[t.Index], turn*t.Value)
			if real(v) != 0 {
				all = append(all, realTerm{2 * t.Index, real(v)})
			}
			if imag(v) != 0 {
				all = append(all, realTerm{2*t.Index + 1, -imag(v)})
			}
		}
		return all[start:]
	}
	for i, row := range vectors {
		p.re[i], p.im[i] = list(row, 1), list(row, -1i)
	}
	return p
}

// A panel is some columns that are changed together.
type panel struct {
	from, width int
	finish
}

// A finish says what is known of the final entries of a target.
type finish struct {
	isReal bool
	noise  float64 // up to this size, a part is 0
}

// ChangeBasis takes the rows from the frames' bases to the factors' own.
func (s *Splitting) ChangeBasis() error {
	if s.a.change == nil && s.b.change == nil {
		return nil
	}
	const (
		cached    = 1 << 11 // entries that stay in the processor's first cache
		narrowest = 32      // columns that repay the start of a row
	)
	widest := max(narrowest, cached/max(s.a.Dim, s.b.Dim))
	s.panels = s.panels[:0]
	for _, t := range s.targets {
		for from, end := t.column, t.column+t.copies*t.Dim; from < end; {
			if n := len(s.panels); n == 0 || s.panels[n-1].finish != t.finish || s.panels[n-1].width == widest {
				s.panels = append(s.panels, panel{from: from, finish: t.finish})
			}
			last := &s.panels[len(s.panels)-1]
			more := min(end-from, widest-last.width)
			last.width += more
			from += more
		}
	}
	return s.each(len(s.panels), (*Splitting).changePanel)
}

// changePanel changes the basis of one factor at a time.
func (s *Splitting) changePanel(w *workspace, number int) error {
	p, a, b := s.panels[number], s.a, s.b
	line := fibre{width: p.width, planes: w.takeFloats(2 * (max(a.Dim, b.Dim) + 1) * p.width)}
	halved := p.isReal && b.change != nil
	for k := 0; k < b.Dim && a.change != nil; k++ {
		line.data, line.stride = s.u.Data[k*s.u.Cols+p.from:], b.Dim*s.u.Cols
		switch {
		case b.change == nil:
			line.change(a.change.forVectors(p.isReal), p.finish)
		case !halved || b.change.isKept[k]:
			isReal := halved && b.change.isReal[k]
			line.change(a.change.forVectors(isReal), finish{isReal: isReal})
		}
	}
	for i := 0; i < a.Dim && b.change != nil; i++ {
		line.data, line.stride = s.u.Data[i*b.Dim*s.u.Cols+p.from:], s.u.Cols
		line.change(b.change.forVectors(halved), p.finish)
	}
	return nil
}

func (c *change) forVectors(isReal bool) *parts {
	if isReal {
		return &c.half
	}
	return &c.whole
}

// A fibre is the rows of a panel that differ only in the index of one factor.
type fibre struct {
	data          []complex128
	stride, width int
	planes        []float64 // room for the parts of all rows, and of one more
}

func (f *fibre) change(p *parts, known finish) {
	plane := func(i int) []float64 { return f.planes[i*f.width:][:f.width] }
	for _, i := range p.inputs {
		re, im := plane(2*i), plane(2*i+1)
		for l, v := range f.data[i*f.stride:][:len(re)] {
			re[l], im[l] = real(v), imag(v)
		}
	}
	re, im := plane(2*len(p.re)), plane(2*len(p.re)+1)
	clear(im)
	for i := range p.re {
		combine(re, p.re[i], f.planes)
		if !known.isReal {
			combine(im, p.im[i], f.planes)
		}
		row := f.data[i*f.stride:][:len(re)]
		for l, x := range re {
			row[l] = complex(chop(x, known.noise), chop(im[l], known.noise))
		}
	}
}

// chop returns 0 for a number up to some size. It has no branch, since zeros and other entries alternate at random.
func chop(x, size float64) float64 {
	const signBit = 63
	bits := math.Float64bits(x)
	isLarger := int64(math.Float64bits(size)-bits&^(1<<signBit)) >> signBit
	return math.Float64frombits(bits & uint64(isLarger))
}

// combine is [dense.Combine] for real rows of the length of dst.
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

func addEight(dst []float64, t *[8]realTerm, src []float64) {
	row := func(k int) []float64 { return src[t[k].index*len(dst):][:len(dst)] }
	a, b, c, d, e, f, g, h := t[0].value, t[1].value, t[2].value, t[3].value, t[4].value, t[5].value, t[6].value, t[7].value
	x0, x1, x2, x3, x4, x5, x6, x7 := row(0), row(1), row(2), row(3), row(4), row(5), row(6), row(7)
	for i := range dst {
		dst[i] += ((a*x0[i] + b*x1[i]) + (c*x2[i] + d*x3[i])) + ((e*x4[i] + f*x5[i]) + (g*x6[i] + h*x7[i]))
	}
}
