package document

import (
	"bufio"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/qgroup/qgroup/internal/model/polynomial"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/print/sheet"
)

// Mathematica writes one list, with an association for each sheet. An association has the keys "title", "labels",
// "exact" and "data", and also "note" if the sheet has a LabelNote. The data are the sheet's formulas if it has any,
// and otherwise its array as nested lists.
func Mathematica(w *bufio.Writer, sheets Sheets) error {
	gap := ""
	w.WriteString("{")
	err := sheets.Each(w, true, func(s *sheet.Sheet) error {
		if s.Shape == nil {
			return nil
		}
		names, writeData := s.Labels, writeArray
		if s.Formulas != nil {
			names, writeData = nil, writeFormulas
			for f := range s.Formulas {
				names = append(names, f.Name)
			}
		} else if err := s.CheckDense(); err != nil {
			return err
		}
		labels := each.Map(names, wolframString)
		exact := "False"
		if s.Integers || s.Form != nil {
			exact = "True"
		}
		fmt.Fprintf(w, "%s\n<|\"title\" -> %s,\n  \"labels\" -> {%s},\n  \"exact\" -> %s,\n  \"data\" -> ",
			gap, wolframString(s.Title), strings.Join(labels, ", "), exact)
		writeData(w, s)
		if s.LabelNote != "" {
			w.WriteString(",\n  \"note\" -> " + wolframString(s.LabelNote))
		}
		w.WriteString("|>")
		gap = ","
		return nil
	})
	if err == nil {
		w.WriteString("\n}\n")
	}
	return err
}

// writeFormulas writes a list of the right sides of the sheet's formulas.
func writeFormulas(w *bufio.Writer, s *sheet.Sheet) {
	gap := "{"
	for f := range s.Formulas {
		var sum polynomial.Sum
		for _, t := range f.Terms {
			factors := each.Map(t.Factors, wolframFactor)
			sum.Add(wolframNumber(s, t.Entry), "*", strings.Join(factors, "*"))
		}
		if _, err := w.WriteString(gap + sum.String()); err != nil {
			return
		}
		gap = ",\n    "
	}
	if gap == "{" {
		w.WriteString(gap)
	}
	w.WriteString("}")
}

// freeSymbol matches the names to which Mathematica gives no meaning of its own: those that start with a small letter,
// and a capital with digits.
var freeSymbol = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:[a-z][A-Za-z0-9]*|[A-Z][0-9]+)$`)
})

// wolframFactor returns a power of a variable. A component of a vector is a[2], and a variable whose name could mean
// something to Mathematica is var["E"].
func wolframFactor(f sheet.Factor) string {
	name := f.Name
	switch {
	case f.Index > 0:
		name = fmt.Sprintf("%s[%d]", name, f.Index)
	case !freeSymbol().MatchString(name):
		name = "var[" + wolframString(name) + "]"
	}
	if f.Power > 1 {
		return fmt.Sprint(name, "^", f.Power)
	}
	return name
}

// writeArray writes all entries of the sheet as nested lists of its shape.
func writeArray(w *bufio.Writer, s *sheet.Sheet) {
	next := 0
	writeList(w, s, s.Shape, &next)
}

// writeList writes nested lists of the given shape. It fills them with the entries of the sheet from index *next on,
// and advances *next past those entries. An empty shape is a single number.
func writeList(w *bufio.Writer, s *sheet.Sheet, shape []int, next *int) {
	if len(shape) == 0 {
		w.WriteString(wolframNumber(s, *next))
		*next++
		return
	}
	w.WriteString("{")
	for i := 0; i < shape[0] && failure(w) == nil; i++ {
		if i > 0 && len(shape) > 1 {
			w.WriteString(",\n    ")
		} else if i > 0 {
			w.WriteString(", ")
		}
		writeList(w, s, shape[1:], next)
	}
	w.WriteString("}")
}

// wolframNumber returns entry i of the sheet: as an integer, as a closed form, or else as a machine number.
func wolframNumber(s *sheet.Sheet, i int) string {
	// The backtick keeps a number with 17 digits at machine precision. A blank must separate it from a following
	// sign, since Mathematica reads a sign right after the backtick as the start of a precision.
	machine := func(x float64) string {
		digits, exponent, scaled := strings.Cut(shortest(x), "e")
		if scaled {
			return digits + "`*^" + strings.TrimPrefix(exponent, "+")
		}
		return digits + "`"
	}
	// Among the integers, a count of invariants and a multiplicity stay as they are. All others are indices, which
	// count from 1 in Mathematica.
	switch z := s.Value(i); {
	case s.Key == "molien" || s.Key == "modes" || s.Key == "series" && (i+1)%s.Shape[1] == 0:
		return fmt.Sprint(int(real(z)))
	case s.Integers:
		return fmt.Sprint(int(real(z)) + 1)
	case s.Form != nil:
		return s.Form(i).Mathematica()
	case imag(z) == 0:
		return machine(real(z))
	case imag(z) < 0:
		return machine(real(z)) + " - " + machine(-imag(z)) + "*I"
	default:
		return machine(real(z)) + " + " + machine(imag(z)) + "*I"
	}
}

// wolframString returns s as a string literal of the Wolfram Language, in plain ASCII.
func wolframString(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r > 0xffff:
			fmt.Fprintf(&b, `\|%06x`, r)
		case r < ' ' || r > '~':
			fmt.Fprintf(&b, `\:%04x`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}
