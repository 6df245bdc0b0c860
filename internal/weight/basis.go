package weight

import (
	"cmp"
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
	half          parts
	isKept        []bool // by half
	real, complex []int  // those, by whether the eigenvector is real, and so the component
}

// Parts give each real and imaginary part of a vector from those of some components, which are numbered 2i and 2i+1.
type parts struct {
	inputs []int
	re, im [][]realTerm
}

// newChange takes the eigenvectors as columns, and as rows.
func (p *Plan) newChange(f *Frame, basis, vectors dense.Matrix) *change {
	c := &change{vectors: basis.Sparse()}
	c.whole = newParts(c.vectors, slices.Repeat([]float64{1}, f.Dim))
	if !f.real || !f.unitary {
		return c
	}
	counts := make([]float64, f.Dim)
	c.isKept = make([]bool, f.Dim)
	for _, s := range f.spaces {
		for i := s.from; i < s.to; i++ {
			counts[i] = float64(1 + cmp.Compare(p.K.Neg(s.weight), s.weight))
			c.isKept[i] = counts[i] > 0
			switch {
			case vectors.Band(i, 1).IsReal():
				c.real = append(c.real, i)
			case c.isKept[i]:
				c.complex = append(c.complex, i)
			}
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

// planeLength is how many numbers of each row are changed together. That repays the start of a loop, and stays in the processor's first cache.
const planeLength = 96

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
	s.panels = s.panels[:0]
	for _, t := range s.targets {
		for from, end := t.column, t.column+t.copies*t.Dim; from < end; {
			if n := len(s.panels); n == 0 || s.panels[n-1].finish != t.finish || s.panels[n-1].width == planeLength {
				s.panels = append(s.panels, panel{from: from, finish: t.finish})
			}
			last := &s.panels[len(s.panels)-1]
			more := min(end-from, planeLength-last.width)
			last.width += more
			from += more
		}
	}
	return s.each(len(s.panels), (*Splitting).changePanel)
}

// changePanel changes the basis of one factor at a time.
func (s *Splitting) changePanel(w *workspace, number int) error {
	p, a, b := s.panels[number], s.a, s.b
	f := fibres{data: s.u.Data[p.from:], width: p.width, workspace: w}
	halved := p.isReal && b.change != nil
	if a.change != nil {
		f.stride = b.Dim * s.u.Cols
		switch {
		case b.change == nil:
			f.change(a.change, b.rows, s.u.Cols, p.finish)
		case halved:
			f.change(a.change, b.change.real, s.u.Cols, finish{isReal: true})
			f.change(a.change, b.change.complex, s.u.Cols, finish{})
		default:
			f.change(a.change, b.rows, s.u.Cols, finish{})
		}
	}
	if b.change != nil {
		f.stride = s.u.Cols
		f.change(b.change, a.rows, b.Dim*s.u.Cols, p.finish)
	}
	return nil
}

// Fibres are the rows of a panel, in sets that differ only in the index of one factor.
type fibres struct {
	*workspace
	data          []complex128
	stride, width int
}

// change changes the basis in the fibres that have some indices of the other factor, whose rows are so far apart.
func (f *fibres) change(c *change, indices []int, apart int, known finish) {
	p := &c.whole
	if known.isReal {
		p = &c.half
	}
	for some := range slices.Chunk(indices, planeLength/f.width) {
		// There is a plane for each part of each component, and two for the result.
		n := len(some) * f.width
		planes := f.takeFloats(2 * (len(p.re) + 1) * n)
		for _, i := range p.inputs {
			for k, index := range some {
				at := 2*i*n + k*f.width
				separate(planes[at:], planes[at+n:], f.data[i*f.stride+index*apart:][:f.width])
			}
		}
		re, im := planes[len(planes)-2*n:][:n], planes[len(planes)-n:]
		clear(im)
		for i := range p.re {
			combine(re, p.re[i], planes)
			result := re
			if !known.isReal {
				combine(im, p.im[i], planes)
				result = planes[len(planes)-2*n:]
			}
			if known.noise > 0 {
				chop(result, known.noise)
			}
			for k, index := range some {
				unite(f.data[i*f.stride+index*apart:][:f.width], re[k*f.width:], im[k*f.width:])
			}
		}
	}
}
