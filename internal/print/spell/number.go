package spell

import (
	"sync"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Number is an exact number that has been spelled: its value, its form, and that form as plain text and as LaTeX.
type Number struct {
	Text, LaTeX string
	Exact       *cyclo.Radical
	form        *Form
}

// NewNumber finds the form of r, and writes it.
func NewNumber(r cyclo.Radical) Number { return newNumber(&r, Of(r)) }

func newNumber(r *cyclo.Radical, form Form) Number {
	return Number{form.Text(), form.LaTeX(), r, &form}
}

// Mathematica writes n in the Wolfram Language.
func (n Number) Mathematica() string { return n.form.Mathematica() }

// Numbers are the spelled entries of an array. Entry i is Distinct[Index[i]], so equal entries are spelled only once.
type Numbers struct {
	Distinct []Number
	Index    []int
}

// NewNumbers spells the entries, in parallel where that pays. It fails only if the job is cancelled.
func NewNumbers(j *job.Job, entries []cyclo.Radical) (Numbers, error) {
	distinct, index := proof.Distinct(entries)
	numbers := Numbers{make([]Number, len(distinct)), index}
	// A goroutine takes share numbers at a time. Spelling costs about termWork multiplications for each term of a
	// number.
	const share, termWork = 64, 2000
	work := 0.0
	for _, r := range distinct {
		work += termWork * float64(r.C.Size())
	}
	sqrt := rememberedSqrt()
	err := j.Each((len(distinct)+share-1)/share, work, func(part int) error {
		for i := part * share; i < min(len(distinct), (part+1)*share); i++ {
			if err := j.Err(); err != nil {
				return err
			}
			numbers.Distinct[i] = newNumber(&distinct[i], formOf(distinct[i], sqrt))
		}
		return nil
	})
	return numbers, err
}

// rememberedSqrt returns [cyclo.Sqrt] with a cache, which is safe for concurrent use. The entries of one array have few
// distinct radicands.
func rememberedSqrt() func(cyclo.Number) cyclo.Radical {
	type known struct {
		square cyclo.Number
		root   func() cyclo.Radical
	}
	var mu sync.Mutex
	memory := map[uint64]known{}
	find := func(q cyclo.Number) known {
		mu.Lock()
		defer mu.Unlock()
		k := memory[q.Hash()]
		if !k.square.Equal(q) {
			k = known{q, sync.OnceValue(func() cyclo.Radical { return cyclo.Sqrt(q) })}
			memory[q.Hash()] = k
		}
		return k
	}
	return func(q cyclo.Number) cyclo.Radical { return find(q).root() }
}

// At returns entry i.
func (n Numbers) At(i int) Number { return n.Distinct[n.Index[i]] }
