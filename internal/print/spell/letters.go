package spell

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// Subscripts and Superscripts are the digits from 0 to 9, for [Script].
const (
	Subscripts   = "₀₁₂₃₄₅₆₇₈₉"
	Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
)

// Script writes n ≥ 0 with the given ten digits, such as [Subscripts].
func Script(n int, digits string) string {
	runes := []rune(digits)
	return strings.Map(func(r rune) rune { return runes[r-'0'] }, strconv.Itoa(n))
}

// A letter is the number of a Greek letter that stands for a factor. Letters count from 1, and 0 means none.
type letter int

// letter returns the name of l. When the alphabet has run out, it starts again with the index 1, then 2, and so on.
func (n *notation) letter(l letter) string {
	round, name := int(l-1)/len(n.greek), n.greek[int(l-1)%len(n.greek)]
	if round == 0 {
		return name
	}
	if n.index == "" {
		return name + Script(round, Subscripts)
	}
	return fmt.Sprintf(n.index, name, round)
}

// factors returns the two factors of f that a letter can replace, each as a form of its own: the irrational root
// without the rational factor of its radicand, and the sum. A factor that f lacks is 1.
func (f Form) factors() [2]Form {
	root, sum := unit(), unit()
	root.under, sum.sum = bare(f.under), f.sum
	return [2]Form{root, sum}
}

// bare returns a radicand without its rational factor, but with its sign, so that more entries can share it. It returns
// nil for nil.
func bare(under *Form) *Form {
	if under == nil {
		return nil
	}
	f := *under
	f.num, f.den = cyclo.NewInt(int64(f.num.Sign())), one()
	return &f
}

// withBareRoot returns a form of the same value in which the radicand f.under is bare. The rational factor of that
// radicand joins the rational factors of f.
func (f Form) withBareRoot() Form {
	outside := cyclo.Fraction(f.num.Mul(f.num).Mul(f.top), f.den.Mul(f.den).Mul(f.low))
	size := rational(outside.Mul(cyclo.Fraction(f.under.num.Abs(), f.under.den)))
	f.num = size.num.Mul(cyclo.NewInt(int64(f.num.Sign())))
	f.den, f.top, f.low, f.under = size.den, size.top, size.low, bare(f.under)
	return f
}

// A Definition gives a letter its value.
type Definition struct{ Letter, Value Number }

// Letters are the abbreviations for the long factors that the entries of one table share.
type Letters struct {
	Definitions []Definition     // in the order in which the factors first occur
	Longest     int              // the length of the longest entry before any abbreviation, or 0 if none is long
	short       map[*Form]Number // the abbreviated text of each entry that has a letter, by its form
}

// A factor is a root or a sum that entries may share, up to its sign. Its Form is the way in which it first occurs.
type factor struct {
	Form
	sign, uses int    // the sign that key gave that Form, and the number of entries that have the factor
	letter     letter // 0 until it gets one
}

// A use is a factor as it occurs in one entry, with the sign that key gave it there.
type use struct {
	*factor
	sign int
}

// key returns a text that is the same for a factor and for its negative, in whatever order their terms are. The factor
// is sign times the value of that text. To get it, key turns each phase into the upper half plane, sorts the terms, and
// makes the first one positive.
func (f Form) key() (key string, sign int) {
	if f.sum == nil {
		return f.Text(), 1
	}
	f.sum = slices.Clone(f.sum)
	for i := range f.sum {
		if term := &f.sum[i]; term.phase.n != 0 && 2*term.phase.k >= term.phase.n {
			term.num, term.phase = term.num.Neg(), newAngle(2*term.phase.k-term.phase.n, 2*term.phase.n)
		}
	}
	slices.SortFunc(f.sum, func(a, b Form) int {
		return cmp.Or(a.phase.n-b.phase.n, a.phase.k-b.phase.k,
			a.cosine.n-b.cosine.n, a.cosine.k-b.cosine.k, a.top.Add(b.top.Neg()).Sign())
	})
	sign = f.sum[0].num.Sign()
	for i := 0; sign < 0 && i < len(f.sum); i++ {
		f.sum[i].num = f.sum[i].num.Neg()
	}
	return f.Text(), sign
}

// A factor gets a letter if it has at least long characters, and occurs in at least many entries. Otherwise the letter
// would not be worth its definition.
const long, many = 12, 3

// NewLetters chooses the letters for the entries of a table. Equal entries must share their form, as they do if they
// come from one [Numbers].
func NewLetters(entries iter.Seq[Number]) *Letters {
	l, counts := &Letters{short: map[*Form]Number{}}, map[*Form]int{}
	// Count how often each long entry occurs.
	var distinct []*Form
	for n := range entries {
		if len(n.Text) < long || utf8.RuneCountInString(n.Text) < long {
			continue
		}
		if counts[n.form] == 0 {
			distinct = append(distinct, n.form)
			l.Longest = max(l.Longest, utf8.RuneCountInString(n.Text))
		}
		counts[n.form]++
	}
	// Count the entries that have each factor.
	shared, uses := map[string]*factor{}, make([][2]use, len(distinct))
	for i, f := range distinct {
		for k, form := range f.factors() {
			key, sign := form.key()
			if shared[key] == nil {
				shared[key] = &factor{Form: form, sign: sign}
			}
			uses[i][k] = use{shared[key], sign}
			uses[i][k].uses += counts[f]
		}
	}
	for i, f := range distinct {
		// Define each letter at its first use, and keep the abbreviated text of the entry.
		if short := l.abbreviate(*f, uses[i][0], uses[i][1]); short.letters != f.letters {
			l.short[f] = Number{Text: short.Text(), LaTeX: short.LaTeX()}
		}
	}
	return l
}

// abbreviate returns f with letters in the place of its root and its sum, as far as those deserve letters.
func (l *Letters) abbreviate(f Form, root, sum use) Form {
	if l.letterOf(root.factor) != 0 {
		f = f.withBareRoot()
		f.letters[0], f.under = root.letter, nil
	}
	if l.letterOf(sum.factor) != 0 {
		f.letters[1], f.sum = sum.letter, nil
		f.num = f.num.Mul(cyclo.NewInt(int64(sum.sign * sum.factor.sign)))
	}
	return f
}

// letterOf returns the letter for the factor f, and defines it on first use. It returns 0 if f is too short or too
// rare.
func (l *Letters) letterOf(f *factor) letter {
	if f.letter == 0 && f.uses >= many && f.length() >= long {
		f.letter = l.define(f.Form)
	}
	return f.letter
}

// define gives the next free letter the value, and returns that letter.
func (l *Letters) define(value Form) letter {
	next := letter(len(l.Definitions) + 1)
	name := Number{Text: plain.letter(next), LaTeX: latex.letter(next)}
	l.Definitions = append(l.Definitions, Definition{name, Number{Text: value.Text(), LaTeX: value.LaTeX()}})
	return next
}

// Shorten returns an entry of the table with its letters put in. If it has any, only Text and LaTeX of the result are
// set.
func (l *Letters) Shorten(n Number) Number {
	if short, ok := l.short[n.form]; ok {
		return short
	}
	return n
}
