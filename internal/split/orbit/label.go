package orbit

import (
	"encoding/binary"
	"math"
	"math/cmplx"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// A labelling numbers the rows of one orbit after another, so that those which look alike get equal generators.
type labelling struct {
	*Partition
	gens  []*sparse.Matrix
	known map[string]int // the shapes, by their keys
	order []int32        // the rows of the orbit at hand, by label
	key   []byte
}

// classify finds the shape of an orbit, and the place of each of its rows there.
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

// label walks an orbit breadth first, and spells its generators in the key. The labels stand in for the
// places, and the phases make the entries along the walk positive. Only a non-unitary basis needs a second start.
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

func (l *labelling) reach(row int32, phase complex128) {
	l.places[row] = int32(len(l.order))
	l.phases[row] = phase
	if dense.Abs2(phase) != 1 {
		l.phases[row] /= complex(cmplx.Abs(phase), 0)
	}
	l.order = append(l.order, row)
}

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

// turned returns an entry of a generator in the basis with the phases.
func (l *labelling) turned(row, column int32, v complex128) complex128 {
	return dense.Conj(l.phases[row]) * v * l.phases[column]
}

// appendRounded spells a number, without the last bits in which rounding makes equal ones differ.
func appendRounded(key []byte, v complex128) []byte {
	const (
		grain = 0x1p-44
		small = 0x1p-20 // in |v|²; an entry below it may matter in a non-unitary basis, and keeps all its bits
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

// newShape returns the shape of the orbit that was labelled last.
func (l *labelling) newShape(j *job.Job) (*shape, error) {
	size := len(l.order)
	gens := make([]*sparse.Matrix, len(l.gens))
	for s, m := range l.gens {
		local, err := sparse.Build(j, "an orbit", size, size, float64(size), func(dst []dense.Term, label int) []dense.Term {
			row := l.order[label]
			columns, values := m.Row(int(row))
			for at, k := range columns {
				dst = append(dst, dense.Term{Index: int(l.places[k]), Value: l.turned(row, k, values[at])})
			}
			return sparse.Merge(dst)
		})
		if err != nil {
			return nil, err
		}
		gens[s] = local
	}
	return newShape(l.group, size, gens)
}
