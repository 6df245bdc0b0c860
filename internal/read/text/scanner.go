// Package text is what the readers share: decoding, tidying, and scanning with positions.
package text

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
)

// A Scanner reads Source from Pos up to End. It keeps the whole source so that
// errors in a part of a file give the line and column of the file.
type Scanner struct {
	*job.Job
	Source   string
	Pos, End int
	depth    int
	origin   *origin // nil unless the source was tidied
}

// NewScanner returns a scanner over all of source.
func NewScanner(j *job.Job, source string) (*Scanner, error) {
	if int64(len(source)) > j.Limits.FileBytes {
		return nil, tooLong(j.Limits)
	}
	source = strings.TrimPrefix(source, "\ufeff")
	return &Scanner{Source: source, End: len(source), Job: j}, nil
}

func tooLong(limits job.Limits) error {
	return fmt.Errorf("%w: the input is longer than %d bytes (Limits.FileBytes)", job.ErrLimit, limits.FileBytes)
}

// Part returns a scanner over a part of the source.
func (s *Scanner) Part(from, to int) *Scanner {
	return &Scanner{Source: s.Source, Pos: from, End: to, Job: s.Job, origin: s.origin}
}

// Ahead returns a scanner over the rest, with which to look ahead.
func (s *Scanner) Ahead() *Scanner { return s.Part(s.Pos, s.End) }

// Head returns the start of the rest, which is enough to tell what comes next.
func (s *Scanner) Head() string { return s.Source[s.Pos:min(s.End, s.Pos+headLength)] }

const headLength = 400

// Match consumes what an anchored pattern matches in the Head, and returns its groups, or nil.
func (s *Scanner) Match(pattern *regexp.Regexp) []string {
	groups := pattern.FindStringSubmatch(s.Head())
	if groups != nil {
		s.Pos += len(groups[0])
	}
	return groups
}

// Pattern returns a regular expression that is compiled when it is first used.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// Rest returns what is not read yet.
func (s *Scanner) Rest() string { return s.Source[s.Pos:s.End] }

// End is what Peek returns at the end of the input.
const End rune = -1

// Peek returns the next character, with look-alikes folded to ASCII.
func (s *Scanner) Peek() rune {
	if s.Pos >= s.End {
		return End
	}
	r, _ := utf8.DecodeRuneInString(s.Rest())
	return naming.Plain(r)
}

// Next consumes the character that Peek returns.
func (s *Scanner) Next() rune {
	r := s.Peek()
	_, size := utf8.DecodeRuneInString(s.Rest())
	s.Pos += size
	return r
}

// IsBlank reports whether r is white space, visible or not.
func IsBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' || r == 0x1a }

// Skip passes over blanks and comments. It reports whether it passed the end of a line.
func (s *Scanner) Skip() (newline bool) {
	for {
		rest := s.Rest()
		switch r := s.Peek(); {
		case r == '#' || r == '%' || strings.HasPrefix(rest, "//"):
			if end := strings.IndexAny(rest, "\r\n"); end >= 0 {
				s.Pos += end
			} else {
				s.Pos = s.End
			}
		case IsBlank(r):
			newline = newline || r == '\n' || r == '\r'
			s.Next()
		default:
			return newline
		}
	}
}

// Accept consumes r if it comes next after blanks. Otherwise it consumes nothing.
func (s *Scanner) Accept(r rune) bool {
	start := s.Pos
	s.Skip()
	if s.Peek() == r {
		s.Next()
		return true
	}
	s.Pos = start
	return false
}

// AcceptOne is Accept for any one of some signs.
func (s *Scanner) AcceptOne(signs string) bool { return strings.ContainsFunc(signs, s.Accept) }

// Word consumes w if it comes next.
func (s *Scanner) Word(w string) bool {
	found := strings.HasPrefix(s.Rest(), w)
	if found {
		s.Pos += len(w)
	}
	return found
}

// Command consumes blanks and one of the words, or nothing.
func (s *Scanner) Command(words ...string) bool {
	start := s.Pos
	s.Skip()
	if slices.ContainsFunc(words, s.Word) {
		return true
	}
	s.Pos = start
	return false
}

// While consumes and returns the longest run of characters that satisfy f.
func (s *Scanner) While(f func(rune) bool) string {
	start := s.Pos
	for s.Pos < s.End && f(s.Peek()) {
		s.Next()
	}
	return s.Source[start:s.Pos]
}

// Expect consumes r or fails.
func (s *Scanner) Expect(r rune) error {
	if s.Accept(r) {
		return nil
	}
	return s.Unexpected(fmt.Sprintf("%q", r))
}

// Unexpected returns the error that something else than want comes next.
func (s *Scanner) Unexpected(want string) error {
	s.Skip()
	if s.Peek() == End {
		return s.Invalid(s.Pos, "expected "+want+", found the end of the input")
	}
	return s.Invalid(s.Pos, fmt.Sprintf("expected %s, found %q", want, s.Peek()))
}

// Enter notes an opening bracket, and refuses to nest deeper than the limit. Leave undoes it.
func (s *Scanner) Enter() error {
	s.depth++
	if s.depth > s.Limits.Nesting {
		return s.Fail(job.ErrLimit, s.Pos, fmt.Sprintf("nested deeper than %d (Limits.Nesting)", s.Limits.Nesting))
	}
	return nil
}

// CheckOpening refuses input that starts with more open brackets than the limit. It consumes nothing.
func (s *Scanner) CheckOpening() error {
	ahead := s.Ahead()
	for ahead.Skip(); strings.ContainsRune("([{<", ahead.Next()); ahead.Skip() {
		if err := ahead.Enter(); err != nil {
			return err
		}
	}
	return nil
}

// Leave notes a closing bracket.
func (s *Scanner) Leave() { s.depth-- }

// Nested reports whether a bracket is open.
func (s *Scanner) Nested() bool { return s.depth > 0 }

// Invalid returns an ErrInvalid at a position.
func (s *Scanner) Invalid(pos int, message string) error { return s.Fail(job.ErrInvalid, pos, message) }

// Fail returns an error of some kind at a position.
func (s *Scanner) Fail(kind error, pos int, message string) error {
	return &Fault{kind, s, pos, message}
}

// A Fault is an error at a position. It counts the lines only when it is shown, since readers try and fail often.
type Fault struct {
	kind    error
	scanner *Scanner
	Pos     int
	message string
}

func (f *Fault) Error() string {
	return fmt.Sprintf("%v: %s: %s", f.kind, f.scanner.Where(f.Pos), f.message)
}

func (f *Fault) Unwrap() error { return f.kind }

// Where returns the line and column of a position, counting from 1.
func (s *Scanner) Where(pos int) string {
	if s.origin != nil {
		return s.origin.Where(s.origin.position(pos))
	}
	before := s.Source[:pos]
	line := 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	column := 1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:])
	return fmt.Sprintf("line %d, column %d", line, column)
}

// IsDigit reports whether r is an ASCII digit.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// Superscript consumes an exponent such as ⁻¹² and returns it in ASCII, or "".
func (s *Scanner) Superscript() string {
	return strings.Map(lower, s.While(func(r rune) bool { return lower(r) >= 0 }))
}

func lower(r rune) rune {
	for i, sup := range [...]rune{'⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻', '⁺'} {
		if r == sup {
			return rune("0123456789-+"[i])
		}
	}
	return -1
}

// Decimal consumes an unsigned number such as 12, .5, 1e-3 or Mathematica's
// 1.5`16*^-3, and returns it in Go's spelling, or "".
func (s *Scanner) Decimal() string {
	start := s.Pos
	digits := len(s.While(IsDigit))
	if s.Word(".") {
		digits += len(s.While(IsDigit))
	}
	if digits == 0 {
		s.Pos = start
		return ""
	}
	mantissa := s.Source[start:s.Pos]
	if s.Word("`") {
		s.While(func(r rune) bool { return IsDigit(r) || r == '.' || r == '`' })
	}
	end := s.Pos
	if s.Word("e") || s.Word("E") || s.Word("*^") {
		sign := ""
		if r := s.Peek(); r == '-' || r == '+' {
			sign = string(s.Next())
		}
		if exponent := s.While(IsDigit); exponent != "" {
			return mantissa + "e" + sign + exponent
		}
	}
	s.Pos = end
	return mantissa
}
