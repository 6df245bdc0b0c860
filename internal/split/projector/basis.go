package projector

import (
	"slices"
)

// This file takes the rows of u from the eigenbases to the factors' own bases. That is most of the work on a large
// product. So it runs on planes, which are slices of only real parts or only imaginary parts, and it skips the parts
// that are known to be zero or to be the conjugates of others.

// planeLength is how many entries are changed together for each index of a factor. So many repay the start of a loop,
// and still fit the processor's first cache.
const planeLength = 96

// A panel is up to planeLength consecutive columns of u that have the same finish, and are changed together.
type panel struct {
	from, width int
	finish
}

// A finish says what is known about the entries of a target once they are in the own bases.
// The zero value promises nothing.
type finish struct {
	isReal bool    // the imaginary parts are zero
	noise  float64 // a real or imaginary part up to this size is rounding noise, and becomes 0
}

// ChangeBasis takes the rows of u from the eigenbases of a and b to their own bases, in place.
func (red *Reduction) ChangeBasis() error {
	if red.a.change == nil && red.b.change == nil {
		return nil
	}
	// Cut the columns into panels. A panel may span several targets.
	red.panels = red.panels[:0]
	for _, t := range red.targets {
		for from, end := t.column, t.column+t.copies*t.Dim; from < end; {
			n := len(red.panels)
			if n == 0 || red.panels[n-1].finish != t.finish || red.panels[n-1].width == planeLength {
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

// changePanel changes the basis in one panel, first for a and then for b. Only the last of these passes gives final
// entries, so only that pass removes noise. The lists a.rows and b.rows here just mean all indices of a factor.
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
			// The columns are real. So their part along a real eigenvector of b is real too, and of two conjugate
			// eigenvectors of b, the second pass reads only the first.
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

// fibres is a view of a panel for the change of one factor. A fibre is the set of rows that differ only in the index
// of that factor.
type fibres struct {
	*workspace
	data          []complex128 // the data of u, from the first column of the panel on
	stride, width int          // the distance in data between two rows of a fibre, and the number of columns
}

// change applies c to one fibre for each of the given indices of the other factor. The fibre of an index starts at
// data[index·apart]. If the panel is narrow, several fibres share the planes, so that the inner loops stay long.
func (f *fibres) change(c *change, indices []int, apart int, known finish) {
	for some := range slices.Chunk(indices, planeLength/f.width) {
		// The first n numbers of a plane give the real parts of the result. The next n give the imaginary parts,
		// and are left out if the result is real.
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

// gather copies the fibre that starts at data[start] into planes of the given length, as change.terms expects them.
//
// Let x be the component along an eigenvector v, and y the component along its partner conj(v). Then v·x + conj(v)·y
// has the real part Re(v·(x + conj(y))) and the imaginary part Re(v·(x − conj(y))/i). So the same real terms give
// both parts, and the partner needs no planes. Without a partner y is 0, and in a real vector y is conj(x).
func (f *fibres) gather(c *change, planes []float64, length, start int, isReal bool) {
	for i, partner := range c.partners {
		re, im := planes[2*i*length:], planes[(2*i+1)*length:]
		x, y := f.data[start+i*f.stride:][:f.width], f.data[start+partner*f.stride:]
		switch {
		case partner < i: // gathered with its partner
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

// noEntries is all zeros. It serves as y for an eigenvector without a partner.
var noEntries [planeLength]complex128
