package projector

import (
	"slices"
)

// This file takes the rows of a CG matrix from the eigenbases to the factors' own. That is most of the work on a
// large product, so it is done on real and imaginary parts, and leaves out all that are known to be zero or to repeat.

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

// ChangeBasis takes the rows from the eigenbases to the factors' own.
func (red *Reduction) ChangeBasis() error {
	if red.a.change == nil && red.b.change == nil {
		return nil
	}
	red.panels = red.panels[:0]
	for _, t := range red.targets {
		for from, end := t.column, t.column+t.copies*t.Dim; from < end; {
			if n := len(red.panels); n == 0 || red.panels[n-1].finish != t.finish || red.panels[n-1].width == planeLength {
				red.panels = append(red.panels, panel{from: from, finish: t.finish})
			}
			last := &red.panels[len(red.panels)-1]
			more := min(end-from, planeLength-last.width)
			last.width += more
			from += more
		}
	}
	return red.each(len(red.panels), (*Reduction).changePanel)
}

// changePanel changes the basis of one factor at a time.
func (red *Reduction) changePanel(w *workspace, number int) error {
	p, a, b := red.panels[number], red.a, red.b
	f := fibres{data: red.u.Data[p.from:], width: p.width, workspace: w}
	halved := p.isReal && b.change != nil
	if a.change != nil {
		f.stride = b.Dim * red.u.Cols
		switch {
		case b.change == nil:
			f.change(a.change, b.rows, red.u.Cols, p.finish)
		case halved:
			f.change(a.change, b.change.real, red.u.Cols, finish{isReal: true})
			f.change(a.change, b.change.complex, red.u.Cols, finish{})
		default:
			f.change(a.change, b.rows, red.u.Cols, finish{})
		}
	}
	if b.change != nil {
		f.stride = red.u.Cols
		f.change(b.change, a.rows, b.Dim*red.u.Cols, p.finish)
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
	for some := range slices.Chunk(indices, planeLength/f.width) {
		// The first n numbers of a plane lead to the real parts of the result, and the rest to the imaginary ones.
		n := len(some) * f.width
		length := 2 * n
		if known.isReal {
			length = n
		}
		planes := f.takeFloats(2*len(c.terms)*length + 2*n)
		result := planes[len(planes)-2*n:]
		clear(result)
		for k, index := range some {
			f.gather(c, planes[k*f.width:], length, index*apart, known.isReal)
		}
		for i, terms := range c.terms {
			combine(result[:length], terms, planes)
			if known.noise > 0 {
				chop(result[:length], known.noise)
			}
			for k, index := range some {
				unite(f.data[i*f.stride+index*apart:][:f.width], result[k*f.width:], result[n+k*f.width:])
			}
		}
	}
}

// gather puts the fibre that starts at some entry into planes of some length.
//
// The components x along v and y along conj(v) add up to the real part Re(v·(x + conj(y))), and the imaginary part Re(v·(x − conj(y))/i).
// Without a partner y is 0, and in a real vector it is conj(x).
func (f *fibres) gather(c *change, planes []float64, length, start int, isReal bool) {
	for i, partner := range c.partners {
		re, im := planes[2*i*length:], planes[(2*i+1)*length:]
		x, y := f.data[start+i*f.stride:][:f.width], f.data[start+partner*f.stride:]
		switch {
		case partner < i:
		case partner == i && isReal:
			separate(re, im, 1, x)
		case partner == i:
			separatePair(re, im, length/2, x, noEntries[:])
		case isReal:
			separate(re, im, 2, x)
		default:
			separatePair(re, im, length/2, x, y)
		}
	}
}

var noEntries [planeLength]complex128
