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

// Mathematica writes a list of associations.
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
		fmt.Fprintf(w, "%s\n<|\"title\" -> %s,\n  \"labels\" -> {%s},\n  \"exact\" -> %s,\n  \"data\" -> ", gap, wolframString(s.Title),
			strings.Join(labels, ", "), exact)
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

// writeFormulas writes a list of their right sides.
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

// freeSymbol is the names to which Mathematica gives no meaning of its own.
var freeSymbol = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:[a-z][A-Za-z0-9]*|[A-Z][0-9]+)$`) })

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

func writeArray(w *bufio.Writer, s *sheet.Sheet) {
	next := 0
	writeList(w, s, s.Shape, &next)
}

// writeList writes nested lists of a shape, from the next entry of the sheet on.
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

func wolframNumber(s *sheet.Sheet, i int) string {
	// The backtick keeps a number with 17 digits at machine precision. A blank must part it from a sign,
	// since Mathematica reads a sign right after the backtick as the start of a precision.
	machine := func(x float64) string {
		digits, exponent, scaled := strings.Cut(shortest(x), "e")
		if scaled {
			return digits + "`*^" + strings.TrimPrefix(exponent, "+")
		}
		return digits + "`"
	}
	switch z := s.Value(i); {
	case s.Key == "molien" || s.Key == "series" && (i+1)%s.Shape[1] == 0:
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

// wolframString quotes s in plain ASCII.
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
