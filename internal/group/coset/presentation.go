package coset

// A Word is a product of generators and their inverses. The generator with index s is written s+1, and its inverse
// −(s+1). So with the generators a and b, the word a²b⁻¹ is {1, 1, −2}.
type Word = []int32

// Inverse returns the inverse word.
func Inverse(w Word) Word {
	out := make(Word, len(w))
	for i, letter := range w {
		out[len(w)-1-i] = -letter
	}
	return out
}

// A Presentation defines a group by generators and relators.
type Presentation struct {
	Names    []string // the name of each generator
	Relators []Word   // words that equal the identity
	Texts    []string // for each relator, the text of the relation that it came from; only for messages
}
