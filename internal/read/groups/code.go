package groups

import (
	"slices"

	"github.com/qgroup/qgroup/internal/read/text"
)

// plainSpellings is added to the error of a text that looks like a program and cannot be read, whatever its language.
const plainSpellings = "scripts are not run, so print the generators or relations, and give them as in " +
	"<a, b | a^3, b^2, (a*b)^2> or (1,2,3), (1,2) or [[0,-1],[1,-1]], [[0,1],[1,0]]"

var (
	// signOfCode matches :=, a keyword such as "for" at the start of a line, a call of a method, or a call of a name
	// of three or more characters.
	signOfCode = text.Pattern(`:=|(?m:^\s*(?:for|while|def|function|local)\b)|\w\.[A-Za-z]\w+\(|[A-Za-z_]\w{2,}[(\[<]`)
	// mathematics matches the signs of code that a formula may have too, such as "sqrt(".
	mathematics = text.Pattern(`^(?i:sqrt|exp|cos|sin|cis|conj|diag|eye|inv|kron|transpose)\W$`)
)

// isCode reports whether the text has a prompt, or a word or a call that only a program would have.
func (s *script) isCode() bool {
	const mostSigns = 100
	signs := signOfCode().FindAllString(s.Source[:min(s.End, 1<<16)], mostSigns)
	return s.NextPrompt(0) <= s.End || len(slices.DeleteFunc(signs, mathematics().MatchString)) > 0
}
