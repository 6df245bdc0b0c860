package spell

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/qgroup/qgroup/internal/cyclo"
)

// The digits for Script.
const (
	Subscripts   = "₀₁₂₃₄₅₆₇₈₉"
	Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
)

// Script writes a natural number in other digits.
func Script(n int, digits string) string {
	return strings.Map(func(r rune) rune { return []rune(digits)[r-'0'] }, fmt.Sprint(n))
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

// factors returns the irrational root and the sum of f, each as a form of its own. Either may be 1.
func (f Form) factors() [2]Form {
	root, sum := unit(), unit()
	root.under, sum.sum = f.under, f.sum
	return [2]Form{root, sum}
}

// withBareRoot returns f with no rational factor under its irrational root, so that more entries share that.
func (f Form) withBareRoot() Form {
	if f.under == nil {
		return f
	}
	under := *f.under
	outside := cyclo.Fraction(f.num.Mul(f.num).Mul(f.top), f.den.Mul(f.den).Mul(f.low))
	size := rational(outside.Mul(cyclo.Fraction(under.num.Abs(), under.den)))
	under.num, under.den = cyclo.NewInt(int64(under.num.Sign())), one()
	f.num = size.num.Mul(cyclo.NewInt(int64(f.num.Sign())))
	f.den, f.top, f.low, f.under = size.den, size.top, size.low, &under
	return f
}

// A Definition gives a letter its value.
type Definition struct{ Letter, Value Number }

// Letters stand for the long factors that the entries of one table share.
type Letters struct {
	Definitions []Definition
	Longest     int // of the entries, without letters
	short       map[string]Number
	shared      map[string]*factor // by their keys
}

// A factor is one as it first occurs.
type factor struct {
	Form
	sign, uses int
	letter     letter
}

// key returns what a factor and its negative have in common, and which of the two it is.
func (f Form) key() (key string, sign int) {
	if f.sum == nil {
		return f.Text(), 1
	}
	var keys [2][]string
	for _, term := range f.sum {
		if term.phase.n != 0 && 2*term.phase.k >= term.phase.n {
			term.num, term.phase = term.num.Neg(), newAngle(2*term.phase.k-term.phase.n, 2*term.phase.n)
		}
		keys[0] = append(keys[0], term.Text())
		term.num = term.num.Neg()
		keys[1] = append(keys[1], term.Text())
	}
	slices.Sort(keys[0])
	slices.Sort(keys[1])
	if slices.Compare(keys[1], keys[0]) < 0 {
		return strings.Join(keys[1], " "), -1
	}
	return strings.Join(keys[0], " "), 1
}

// A letter is worth its definition for a factor of this length, in so many entries.
const long, many = 12, 3

// NewLetters chooses them for some entries, in the order in which they first occur.
func NewLetters(entries iter.Seq[Number]) *Letters {
	l, uses := &Letters{short: map[string]Number{}, shared: map[string]*factor{}}, map[string]int{}
	var distinct []Number
	for n := range entries {
		if utf8.RuneCountInString(n.Text) < long {
			continue
		}
		if uses[n.Text] == 0 {
			distinct = append(distinct, n)
			l.Longest = max(l.Longest, utf8.RuneCountInString(n.Text))
		}
		uses[n.Text]++
	}
	for _, n := range distinct {
		for _, form := range n.form.withBareRoot().factors() {
			key, sign := form.key()
			if l.shared[key] == nil {
				l.shared[key] = &factor{Form: form, sign: sign}
			}
			l.shared[key].uses += uses[n.Text]
		}
	}
	for _, n := range distinct {
		f := l.abbreviate(*n.form)
		l.short[n.Text] = Number{Text: f.Text(), LaTeX: f.LaTeX()}
	}
	return l
}

func (l *Letters) abbreviate(f Form) Form {
	bare := f.withBareRoot()
	if root, _ := l.letterOf(bare.factors()[0]); root != 0 {
		f = bare
		f.letters[0], f.under = root, nil
	}
	if sum, sign := l.letterOf(f.factors()[1]); sum != 0 {
		f.letters[1], f.sum = sum, nil
		f.num = f.num.Mul(cyclo.NewInt(int64(sign)))
	}
	return f
}

// letterOf returns the letter that a factor is, with its sign, or 0.
func (l *Letters) letterOf(form Form) (letter, int) {
	key, sign := form.key()
	first := l.shared[key]
	if first.letter == 0 && first.length() >= long && first.uses >= many {
		first.letter = l.define(first.Form)
	}
	return first.letter, sign * first.sign
}

func (l *Letters) define(value Form) letter {
	next := letter(len(l.Definitions) + 1)
	name := Number{Text: plain.letter(next), LaTeX: latex.letter(next)}
	l.Definitions = append(l.Definitions, Definition{name, Number{Text: value.Text(), LaTeX: value.LaTeX()}})
	return next
}

// Shorten returns one of the entries with its letters, as text and as LaTeX.
func (l *Letters) Shorten(n Number) Number {
	if short, ok := l.short[n.Text]; ok {
		return short
	}
	return n
}
