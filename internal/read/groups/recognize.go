// Package groups tells the ways of typing a group apart, and reads the group file.
package groups

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/qgroup/qgroup/internal/read/text"
)

type patternSet struct{ json, key, mistypedKey, strayKey, cycles, presentation, notTitle *regexp.Regexp }

var patterns = sync.OnceValue(func() *patternSet {
	return &patternSet{
		json:         regexp.MustCompile(`^\s*\{\s*"`),
		key:          regexp.MustCompile(`^[ \t]*((?i)name|group|irrep)\b([^:]*):`),
		mistypedKey:  regexp.MustCompile(`^[ \t]*((?i)ir+eps?\b|\pL[^#|=]*:\s*$)`),
		strayKey:     regexp.MustCompile(`(?m)^\w+[ \t]*:|[=\[]`),
		cycles:       regexp.MustCompile(`^\s*(\w+\s*:?=\s*)?(Group\s*\(\s*)?([\[{<⟨]\s*)?\(\s*[0-9)]`),
		presentation: regexp.MustCompile(`^((\w+\s*:?=)?[\s$]*([<⟨〈‹]|\\(left\\)?langle)|[\pL][\pL\pN\pM_{}',; \t]*(\||∣|\\mid))`),
		notTitle:     regexp.MustCompile(`[|∣=<⟨]|(^|[^\pL\pN])\(\s*[0-9]+[, ]|^[\w.]+\s*[(\[]|[\[{*\\^]|^(?i:i|j|e|pi|omega|ω)\s*$`),
	}
})

// IsFile reports whether a line starts with "group:". A pattern would take seconds on a large file.
func IsFile(source string) bool {
	for line := range strings.Lines(source) {
		line = strings.TrimLeft(line, " \t")
		if len(line) > 5 && strings.EqualFold(line[:5], "group") {
			if rest := strings.TrimLeft(line[5:], " \t"); strings.HasPrefix(rest, ":") && !strings.HasPrefix(rest, ":=") {
				return true
			}
		}
	}
	return false
}

// SkipTitle passes over comments, and over the first few lines if they are plain words.
// A line that could be a generator, or a factor of one, is never a title.
func SkipTitle(s *text.Scanner) {
	for range 4 {
		s.Skip()
		line, _, more := strings.Cut(s.Rest(), "\n")
		if !more || !unicode.IsLetter(s.Peek()) || len(line) > 400 || patterns().notTitle.MatchString(line) {
			return
		}
		s.Pos += len(line)
	}
	s.Skip()
}

// IsJSON reports whether a text starts as a JSON object does.
func IsJSON(source string) bool { return patterns().json.MatchString(source) }

// IsText reports whether a command line has a presentation, cycles or matrices in place of a name.
func IsText(name string) bool {
	return strings.ContainsAny(name, "|∣<⟨[{") || patterns().cycles.MatchString(name)
}
