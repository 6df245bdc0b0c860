package orbit

import (
	"encoding/binary"
	"math"
	"math/cmplx"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// A labelling finds the shape of one orbit after another. It numbers the rows of an orbit and gives them phases, by a
// rule that looks only at the generators, so that orbits which are alike get equal generators.
type labelling struct {
	*Partition
	gens  []*sparse.Matrix
	known map[string]int // the index of each shape so far, by its key
	order []int32        // the rows of the current orbit, by label
	key   []byte         // an encoding of the generators of the current orbit, in its labels and phases
}

// classify finds the shape of an orbit, or adds a new shape. It sets the place and the phase of each row of the orbit.
func (l *labelling) classify(j *job.Job, o *orbit) error {
	if err := l.label(j, o.rows); err != nil {
		return err
	}
	index, found := l.known[string(l.key)]
	if !found {
		s, err := l.newShape(j)
		if err != nil {
			return err
		}
		s.row = int(l.order[0])
		index = len(l.shapes)
		l.known[string(l.key)] = index
		l.shapes = append(l.shapes, s)
	}
	o.shape = index
	s := l.shapes[index]
	s.orbits++
	for label, row := range l.order {
		l.places[row] = s.places[label]
	}
	return nil
}

// label searches an orbit breadth first from its last row, along the non-zero entries of the generators, and sets
// order, key and the phases. The phases make each entry by which the search reaches a new row positive. A phase of 0
// marks a row that is not reached yet. Until classify replaces them, the places of the rows hold their labels.
//
// The search goes only from a row to the columns of its entries. So it can miss some rows if the generators are block
// triangular, which needs a basis that is not unitary. It then starts again from the last of the missed rows.
//
// Two orbits get one key only if their last rows correspond, and if the entries of each row come in the same order.
func (l *labelling) label(j *job.Job, rows []int32) error {
	l.order, l.key = l.order[:0], l.key[:0]
	next := 0
	for _, start := range rows {
		if l.phases[start] == 0 {
			l.reach(start, 1)
		}
		for ; next < len(l.order); next++ {
			if err := j.Poll(int(l.order[next])); err != nil {
				return err
			}
			l.visit(l.order[next])
		}
	}
	return nil
}

// reach gives a row the next label, and the given phase scaled to modulus 1.
func (l *labelling) reach(row int32, phase complex128) {
	l.places[row] = int32(len(l.order))
	l.phases[row] = phase
	if dense.Abs2(phase) != 1 {
		l.phases[row] /= complex(cmplx.Abs(phase), 0)
	}
	l.order = append(l.order, row)
}

// visit appends one row of each generator to the key, and reaches the columns of its entries that have no label yet.
func (l *labelling) visit(row int32) {
	for _, m := range l.gens {
		columns, values := m.Row(int(row))
		l.key = binary.AppendUvarint(l.key, uint64(len(columns)))
		for at, k := range columns {
			if l.phases[k] == 0 {
				l.reach(k, l.phases[row]*dense.Conj(values[at]))
			}
			l.key = binary.AppendUvarint(l.key, uint64(l.places[k]))
			l.key = appendRounded(l.key, l.turned(row, k, values[at]))
		}
	}
}

// turned returns what the entry v of a generator becomes when each basis vector is multiplied by its phase.
func (l *labelling) turned(row, column int32, v complex128) complex128 {
	return dense.Conj(l.phases[row]) * v * l.phases[column]
}

// appendRounded appends an encoding of v to a key. It drops the last bits, in which rounding makes equal numbers
// differ, and the sign of a rounded zero. The common value 1 takes a single byte.
func appendRounded(key []byte, v complex128) []byte {
	const (
		grain = 0x1p-44 // each part is rounded to a multiple of this
		small = 0x1p-20 // an entry with |v|² up to this may matter in a non-unitary basis, and keeps all its bits
	)
	if dense.Abs2(v) > small {
		v = dense.Chop(complex(grain*math.Round(real(v)/grain), grain*math.Round(imag(v)/grain)), 0)
	}
	if v == 1 {
		return append(key, 0)
	}
	key = binary.LittleEndian.AppendUint64(append(key, 1), math.Float64bits(real(v)))
	return binary.LittleEndian.AppendUint64(key, math.Float64bits(imag(v)))
}

// newShape returns the shape of the orbit that was labelled last. It writes the generators in the labels and phases
// of that orbit, and passes them to the function newShape.
func (l *labelling) newShape(j *job.Job) (*shape, error) {
	size := len(l.order)
	gens := make([]*sparse.Matrix, len(l.gens))
	for s, m := range l.gens {
		labelledRow := func(dst []dense.Term, label int) []dense.Term {
			row := l.order[label]
			columns, values := m.Row(int(row))
			for at, k := range columns {
				dst = append(dst, dense.Term{Index: int(l.places[k]), Value: l.turned(row, k, values[at])})
			}
			return sparse.Merge(dst)
		}
		local, err := sparse.Build(j, "an orbit", size, size, float64(size), labelledRow)
		if err != nil {
			return nil, err
		}
		gens[s] = local
	}
	return newShape(l.group, size, gens)
}
