package coset

// A Word lists generators as 1, 2, … and their inverses as −1, −2, ….
type Word = []int32

// Inverse returns the inverse word.
func Inverse(w Word) Word {
	out := make(Word, len(w))
	for i, letter := range w {
		out[len(w)-1-i] = -letter
	}
	return out
}

// A Presentation is generators and relators.
type Presentation struct {
	Names    []string
	Relators []Word
	Texts    []string // the relation that each relator came from
}
