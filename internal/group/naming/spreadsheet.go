package naming

import (
	"regexp"
	"sync"
)

// misread matches the texts that a spreadsheet takes for a formula, a number, a date, a time or a truth value.
var misread = sync.OnceValue(func() *regexp.Regexp {
	const (
		formula = `[=+\-@'＝＋－＠\s\pZ\x{85}\v].*`
		number  = `[$€£]?[\d.,]*\d[\d.,]*(?:e[+-]?\d+)? ?%?|\([\d.,]*\d\)`
		month   = `(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*`
		date    = `\d+(?:[-/: ]\d+)+|` + month + `[-/ ]?\d+|\d+[-/ ]?` + month + `|\d+ [ap]m?`
	)
	return regexp.MustCompile(`(?is)^(?:` + formula + `|` + number + `|` + date + `|true|false)$`)
})

// unharmed matches the texts that survive although misread matches them: plain integers of up to 11 digits, and cycles
// of three points or more.
var unharmed = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:0|[1-9]\d{0,10}|\(\d+(?:,\d+){2,}\))$`)
})

// NeedsGuard reports whether a spreadsheet would change the text of a cell: by running it as a formula, or by turning
// it into a number, a date or a truth value that is displayed differently. The guard is an apostrophe before the text.
// A text that starts with an apostrophe therefore needs one too.
func NeedsGuard(s string) bool { return misread().MatchString(s) && !unharmed().MatchString(s) }
