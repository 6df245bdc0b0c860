package naming

import (
	"regexp"
	"sync"
)

var misread = sync.OnceValue(func() *regexp.Regexp {
	const (
		formula = `[=+\-@'＝＋－＠\s\pZ\x{85}\v].*`
		number  = `[$€£]?[\d.,]*\d[\d.,]*(?:e[+-]?\d+)? ?%?|\([\d.,]*\d\)`
		month   = `(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*`
		date    = `\d+(?:[-/: ]\d+)+|` + month + `[-/ ]?\d+|\d+[-/ ]?` + month + `|\d+ [ap]m?`
	)
	return regexp.MustCompile(`(?is)^(?:` + formula + `|` + number + `|` + date + `|true|false)$`)
})

var unharmed = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:0|[1-9]\d{0,10}|\(\d+(?:,\d+){2,}\))$`) })

// NeedsGuard reports whether a spreadsheet would run a text, or turn it into a number, a date or a truth value that
// reads otherwise. An apostrophe before it prevents that, so text that starts with one needs another.
func NeedsGuard(s string) bool { return misread().MatchString(s) && !unharmed().MatchString(s) }
