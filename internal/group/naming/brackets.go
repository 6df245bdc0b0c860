package naming

import (
	"iter"
	"strings"
)

// Outside yields the places in a name that are in no round or square brackets.
func Outside(name string) iter.Seq[int] {
	return func(yield func(int) bool) {
		depth := 0
		for i := range len(name) {
			depth += nesting(name[i])
			if depth == 0 && !yield(i) {
				return
			}
		}
	}
}

// Parts cuts a name at each separator outside all brackets.
func Parts(name string, separator byte) (parts []string) {
	start := 0
	for i := range Outside(name) {
		if name[i] == separator {
			parts = append(parts, name[start:i])
			start = i + 1
		}
	}
	return append(parts, name[start:])
}

// Unbracket takes off the round brackets that hold all of a name, and reports whether there were any.
func Unbracket(name string) (string, bool) {
	if !strings.HasPrefix(name, "(") || !strings.HasSuffix(name, ")") {
		return name, false
	}
	depth := 0
	for i := range len(name) - 1 {
		depth += nesting(name[i])
		if depth == 0 {
			return name, false
		}
	}
	return name[1 : len(name)-1], true
}

func nesting(c byte) int {
	switch c {
	case '(', '[':
		return 1
	case ')', ']':
		return -1
	}
	return 0
}
