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

// The digits for Script.
const (
	Subscripts   = "₀₁₂₃₄₅₆₇₈₉"
	Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
)

// Script writes a natural number in other digits.
func Script(n int, digits string) string {
	runes := []rune(digits)
	return strings.Map(func(r rune) rune { return runes[r-'0'] }, strconv.Itoa(n))
}

// A letter stands for a factor. They count from 1.
type letter int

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

// factors returns the bare irrational root and the sum of f, each as a form of its own. Either may be 1.
func (f Form) factors() [2]Form {
	root, sum := unit(), unit()
	root.under, sum.sum = bare(f.under), f.sum
	return [2]Form{root, sum}
}

// bare returns a radicand without its rational factor, so that more entries share it.
func bare(under *Form) *Form {
	if under == nil {
		return nil
	}
	f := *under
	f.num, f.den = cyclo.NewInt(int64(f.num.Sign())), one()
	return &f
}

// withBareRoot returns f with that factor outside of its irrational root.
func (f Form) withBareRoot() Form {
	outside := cyclo.Fraction(f.num.Mul(f.num).Mul(f.top), f.den.Mul(f.den).Mul(f.low))
	size := rational(outside.Mul(cyclo.Fraction(f.under.num.Abs(), f.under.den)))
	f.num = size.num.Mul(cyclo.NewInt(int64(f.num.Sign())))
	f.den, f.top, f.low, f.under = size.den, size.top, size.low, bare(f.under)
	return f
}

// A Definition gives a letter its value.
type Definition struct{ Letter, Value Number }

// Letters stand for the long factors that the entries of one table share.
type Letters struct {
	Definitions []Definition
	Longest     int // of the entries, without letters
	short       map[*Form]Number
}

// A factor is one as it first occurs.
type factor struct {
	Form
	sign, uses int
	letter     letter
}

// A use is a factor in one entry, where it has a sign.
type use struct {
	*factor
	sign int
}

// key returns what a factor and its negative have in common, and which of the two it is.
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
		return cmp.Or(a.phase.n-b.phase.n, a.phase.k-b.phase.k, a.cosine.n-b.cosine.n, a.cosine.k-b.cosine.k, a.top.Add(b.top.Neg()).Sign())
	})
	sign = f.sum[0].num.Sign()
	for i := 0; sign < 0 && i < len(f.sum); i++ {
		f.sum[i].num = f.sum[i].num.Neg()
	}
	return f.Text(), sign
}

// A letter is worth its definition for a factor of this length, in so many entries.
const long, many = 12, 3

// NewLetters chooses them for some entries, in the order in which they first occur.
func NewLetters(entries iter.Seq[Number]) *Letters {
	l, counts := &Letters{short: map[*Form]Number{}}, map[*Form]int{}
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
		if short := l.abbreviate(*f, uses[i][0], uses[i][1]); short.letters != f.letters {
			l.short[f] = Number{Text: short.Text(), LaTeX: short.LaTeX()}
		}
	}
	return l
}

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

// letterOf returns the letter that a factor is, or 0.
func (l *Letters) letterOf(f *factor) letter {
	if f.letter == 0 && f.uses >= many && f.length() >= long {
		f.letter = l.define(f.Form)
	}
	return f.letter
}

func (l *Letters) define(value Form) letter {
	next := letter(len(l.Definitions) + 1)
	name := Number{Text: plain.letter(next), LaTeX: latex.letter(next)}
	l.Definitions = append(l.Definitions, Definition{name, Number{Text: value.Text(), LaTeX: value.LaTeX()}})
	return next
}

// Shorten returns one of the entries with its letters, as text and as LaTeX.
func (l *Letters) Shorten(n Number) Number {
	if short, ok := l.short[n.form]; ok {
		return short
	}
	return n
}
