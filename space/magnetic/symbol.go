package magnetic

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/num/each"
)

// A spelling is a symbol taken apart, whether it is a user's or the table's.
type spelling struct {
	folded string // the subscript of the lattice in its own case, a colon, and the rest without case, blanks and marks
	digits []mark // one for each digit
}

// A mark says whether a digit is the subscript of a screw axis.
type mark int

const (
	either mark = iota // the spelling does not say
	subscript
	noSubscript
)

// A grammar has the patterns that take a symbol apart.
type grammar struct{ lattice, earlyPrime, digit *regexp.Regexp }

var patterns = sync.OnceValue(func() grammar {
	return grammar{
		lattice:    regexp.MustCompile(`^(\$?[A-Za-z])_\{?([abcABCIS])`),
		earlyPrime: regexp.MustCompile(`['′](_\{?\d\}?|[₁-₅])`), // as in 4'_2, which is usual in TeX
		digit:      regexp.MustCompile(`([_(]\{?\d|[₁-₅])|(\s\d)|\d`),
	}
})

// spell takes a symbol apart. It accepts any text.
func spell(symbol string) (s spelling) {
	if parts := patterns().lattice.FindStringSubmatch(symbol); parts != nil {
		s.folded, symbol = parts[2], parts[1]+symbol[len(parts[0]):]
	}
	symbol = patterns().earlyPrime.ReplaceAllString(symbol, "$1'")
	s.folded += ":" + naming.Barred(symbol)
	digits := patterns().digit.FindAllStringSubmatch(symbol, -1)
	// A symbol with one written subscript shows all its screw axes.
	isComplete := slices.ContainsFunc(digits, func(parts []string) bool { return parts[1] != "" })
	for _, parts := range digits {
		switch {
		case parts[1] != "":
			s.digits = append(s.digits, subscript)
		case parts[2] != "" || isComplete:
			s.digits = append(s.digits, noSubscript)
		default:
			s.digits = append(s.digits, either)
		}
	}
	return s
}

// means reports whether a user's spelling is one of a symbol in the table.
func (s spelling) means(known spelling) bool {
	agrees := func(typed, m mark) bool { return typed == either || (typed == subscript) == (m == subscript) }
	return s.folded == known.folded && slices.EqualFunc(s.digits, known.digits, agrees)
}

// spellings returns the spellings of the symbols of each entry.
var spellings = sync.OnceValue(func() [][]spelling {
	return each.Map(entries(), func(e entry) []spelling { return each.Map(e.symbols, spell) })
})

// withSymbol returns the entry whose symbol a name is.
//
// Only names such as P41' fit two entries: the grey P4 1', and the primed screw axis 4₁', which comes later in the
// table. The tables print the grey group so. But a name with blanks would have one between the 4 and the 1'.
func withSymbol(name string) (found entry, ok bool) {
	typed := spell(name)
	for i, known := range spellings() {
		if slices.ContainsFunc(known, typed.means) && (!ok || strings.Contains(name, " ")) {
			found, ok = entries()[i], true
		}
	}
	return found, ok
}
