package words

import (
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/coset"
	"github.com/qgroup/qgroup/internal/group/naming"
)

// readRun returns the word that a run such as "abab" spells. The run was read at the position at.
//
// The name of a word or of a generator stands for just that. Any other run must split into the names of generators in
// exactly one way. If it does not split at all, e, E, I and id are the identity, which is the empty word.
func (p *parser) readRun(run string, at int) (coset.Word, error) {
	if w, ok := p.defined[run]; ok {
		p.work -= int64(len(w))
		return slices.Clone(w), p.fit(float64(len(w)))
	}
	if letter, ok := p.index[run]; ok {
		return coset.Word{letter}, nil
	}
	if err := p.fit(float64(len(run) / max(p.longest, 1))); err != nil {
		return nil, err
	}
	p.work -= int64(len(run)) * int64(p.longest) / 4
	// readings[i] counts the ways to split run[i:], up to two. It is filled from the end of the run.
	readings := make([]uint8, len(run)+1)
	readings[len(run)] = 1
	// next returns the generator that run[i:i+size] names, if the rest of the run can be split too, and otherwise 0.
	next := func(i, size int) int32 {
		if i+size > len(run) || readings[i+size] == 0 {
			return 0
		}
		return p.index[run[i:i+size]]
	}
	for i := len(run) - 1; i >= 0; i-- {
		for size := 1; size <= p.longest; size++ {
			if next(i, size) != 0 {
				readings[i] = min(readings[i]+readings[i+size], 2)
			}
		}
	}
	switch {
	case readings[0] == 0 && (run == "e" || run == "E" || run == "I" || strings.EqualFold(run, "id")):
		return nil, nil
	case readings[0] == 0:
		return nil, p.Invalid(at, naming.Quote(run)+" is not a generator or a product of generators")
	case readings[0] > 1:
		return nil, p.Invalid(at, naming.Quote(run)+
			" is ambiguous: it splits into generators in several ways; write '*' between them")
	}
	// There is one way to split the run, so at each place just one size fits.
	var w coset.Word
	for i, size := 0, 1; i < len(run); size++ {
		if letter := next(i, size); letter != 0 {
			w = append(w, letter)
			i += size
			size = 0
		}
	}
	return w, nil
}
