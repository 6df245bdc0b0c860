package text

import (
	"slices"
	"strings"
)

// blockComment matches the opening of a block comment at the start of a line. Submatch 1 is the %{ or #{ of MATLAB and
// Octave, which must be alone on its line. Submatch 2 is Mathematica's (* or Magma's /*.
var blockComment = Pattern(`^[ \t]*(?:([%#]\{)[ \t]*\r?\n|(\(\*|/\*))`)

// skipBlockComment consumes a comment such as (* … *), if one opens here and is closed later.
// After one comment without an end it gives up, so that the rest of the text is not searched again on every line.
func (t *tidier) skipBlockComment() {
	ahead := t.Ahead()
	match := ahead.Match(blockComment())
	if match == nil || t.unclosed {
		return
	}
	closer := map[string]string{"%{": "%}", "#{": "#}", "(*": "*)", "/*": "*/"}[match[1]+match[2]]
	length := strings.Index(ahead.Rest(), closer)
	t.unclosed = length < 0
	if !t.unclosed {
		t.Pos = ahead.Pos + length + len(closer)
	}
}

var (
	// constantSoFar matches a line that defines a scalar so far, as in "n = 8 ". Its submatch is the name.
	constantSoFar = Pattern(`^\s*(\w+)\s*=\s*[-+*/^()\w.]+\s*$`)
	// operand matches // or % before a lone number, as in "% 5" or "// 2;", and // right before a lone letter.
	operand = Pattern(`^(?:(?://|%) *\d+|//\pL)[ \t]*(?:[*/;\r\n]|$)`)
	// gridSoFar matches a line that so far ends in a matrix with semicolons, as in "[0 1; 1 0]".
	gridSoFar = Pattern(`;[^\[\]()]*\] *$`)
	// restOfRow matches // before the rest of a row of numbers, as in "// 2 0; 0 1]".
	restOfRow = Pattern(`^// *\d+(?:[^\pL\r\n]|im|pi|exp|sqrt)*[;\]]`)
	// numerator matches a text that ends in digits which are no exponent.
	numerator = Pattern(`(?:^|[^^\d])\d+$`)
	// use matches a name, in submatch 1. Submatch 2 is the = or := after it, and is empty if the name is only used.
	use = Pattern(`\b([A-Za-z]\w*)\s*(:?=)?`)
)

// isOperator reports whether the // or % that comes next is arithmetic, as in Julia and Python, and starts no comment.
// The cases are tried in this order:
//
//	1//2                  digits touch the slashes on both sides
//	[1 // 2 0; 0 1]       a number stands before them, and the rest of a row after them
//	[0 1; 1 0] // 2       a matrix with semicolons stands before them, and a lone operand after them
//	n = 8 % 5             the line defines a constant that is used soon, and a lone operand follows; also for //
func (t *tidier) isOperator() bool {
	written, head := t.out.String(), t.Head()
	line := written[max(0, len(written)-headLength):]
	line = line[strings.LastIndexAny(line, "\r\n")+1:]
	switch slashes := head[0] == '/'; {
	case slashes && len(head) > 2 && IsDigit(rune(head[2])) && numerator().MatchString(line):
		return true
	case restOfRow().MatchString(head) && numerator().MatchString(strings.TrimRight(line, " ")):
		return true
	case !operand().MatchString(head):
		return false
	case slashes && gridSoFar().MatchString(line):
		return true
	}
	match := constantSoFar().FindStringSubmatch(line)
	return match != nil && t.isUsedSoon(match[1])
}

// isUsedSoon reports whether a name is used, and not only defined, in the next 4·headLength bytes.
// That distinguishes a constant from a generator, whose line may well end in a comment that is only a number.
func (t *tidier) isUsedSoon(name string) bool {
	soon := t.Source[t.Pos:min(len(t.Source), t.Pos+4*headLength)]
	return slices.ContainsFunc(use().FindAllStringSubmatch(soon, -1), func(match []string) bool {
		return match[1] == name && match[2] == ""
	})
}
