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

// A Scanner reads Source from Pos up to End, which are byte offsets. It keeps the whole source, so that an error in a
// part of a file gives the line and column in the file. Its job holds the limits, and says when to stop.
type Scanner struct {
	*job.Job
	Source   string
	Pos, End int
	depth    int     // the number of open brackets; see Enter
	origin   *origin // the way back to the written text; nil unless Source came from Tidy
}

// NewScanner returns a scanner over all of source, less a byte-order mark.
// It fails with job.ErrLimit if the source is longer than Limits.FileBytes.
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

// Part returns a new scanner over Source[from:to]. Positions mean the same in both scanners.
// The new scanner has no open brackets.
func (s *Scanner) Part(from, to int) *Scanner {
	return &Scanner{Source: s.Source, Pos: from, End: to, Job: s.Job, origin: s.origin}
}

// Ahead returns a new scanner over the unread text, with which to look ahead. Reading from it does not move s.
func (s *Scanner) Ahead() *Scanner { return s.Part(s.Pos, s.End) }

// Head returns the next headLength bytes, or fewer at the end. They are enough to recognize what comes next.
func (s *Scanner) Head() string { return s.Source[s.Pos:min(s.End, s.Pos+headLength)] }

// headLength bounds the text that a pattern is matched against, and so the time of one match.
const headLength = 400

// Match consumes what a pattern matches in the Head, and returns the match followed by its submatches. Without a match
// it consumes nothing, and returns nil. The pattern must start with ^.
func (s *Scanner) Match(pattern *regexp.Regexp) []string {
	groups := pattern.FindStringSubmatch(s.Head())
	if groups != nil {
		s.Pos += len(groups[0])
	}
	return groups
}

// Pattern returns a function that returns a regular expression, which is compiled on the first call.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// Rest returns all the unread text.
func (s *Scanner) Rest() string { return s.Source[s.Pos:s.End] }

// End is what Peek returns at the end of the input.
const End rune = -1

// Peek returns the next character without consuming it, or the constant End. The typographic form of an ASCII sign is
// returned as that sign, such as '-' for '−'. Word and Match do not fold characters in this way.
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

// IsBlank reports whether r is white space, a zero-width space, a byte-order mark or the end-of-file mark of DOS.
func IsBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' || r == 0x1a }

// Skip consumes blanks, and comments that start with #, % or //. It reports whether it passed the end of a line.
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

// Accept consumes r and the blanks and comments before it, and reports whether r was there.
// If it was not, Accept consumes nothing.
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

// AcceptOne is like Accept, but takes any one of the characters in signs.
func (s *Scanner) AcceptOne(signs string) bool { return strings.ContainsFunc(signs, s.Accept) }

// Word consumes the string w if it comes next, with no blank before it, and reports whether it did.
func (s *Scanner) Word(w string) bool {
	found := strings.HasPrefix(s.Rest(), w)
	if found {
		s.Pos += len(w)
	}
	return found
}

// Command is like Accept for strings: it consumes blanks and the first of the words that comes next, and reports
// whether one did. If none does, it consumes nothing.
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

// Expect is like Accept, but returns an error if r does not come next.
func (s *Scanner) Expect(r rune) error {
	if s.Accept(r) {
		return nil
	}
	return s.Unexpected(fmt.Sprintf("%q", r))
}

// Unexpected skips blanks, and returns the error "expected want, found …" at the next character.
func (s *Scanner) Unexpected(want string) error {
	s.Skip()
	if s.Peek() == End {
		return s.Invalid(s.Pos, "expected "+want+", found the end of the input")
	}
	return s.Invalid(s.Pos, fmt.Sprintf("expected %s, found %q", want, s.Peek()))
}

// Enter notes that a bracket was opened. It fails with job.ErrLimit if more than Limits.Nesting are open, which
// bounds the recursion of the parsers. Leave undoes it.
func (s *Scanner) Enter() error {
	s.depth++
	if s.depth > s.Limits.Nesting {
		return s.Fail(job.ErrLimit, s.Pos, fmt.Sprintf("nested deeper than %d (Limits.Nesting)", s.Limits.Nesting))
	}
	return nil
}

// CheckOpening fails with job.ErrLimit if the unread text starts with more than Limits.Nesting opening brackets.
// It consumes nothing.
func (s *Scanner) CheckOpening() error {
	ahead := s.Ahead()
	for ahead.Skip(); strings.ContainsRune("([{<", ahead.Next()); ahead.Skip() {
		if err := ahead.Enter(); err != nil {
			return err
		}
	}
	return nil
}

// Leave notes that the bracket of the last Enter was closed.
func (s *Scanner) Leave() { s.depth-- }

// Nested reports whether a bracket is open: whether Enter was called more often than Leave.
func (s *Scanner) Nested() bool { return s.depth > 0 }

// Invalid returns a *Fault at pos that wraps job.ErrInvalid.
func (s *Scanner) Invalid(pos int, message string) error { return s.Fail(job.ErrInvalid, pos, message) }

// Fail returns a *Fault at pos that wraps kind, such as job.ErrLimit.
func (s *Scanner) Fail(kind error, pos int, message string) error {
	return &Fault{kind, s, pos, message}
}

// A Fault is an error at a position of a scanner. It finds its line and column only when it is printed, since the
// parsers often try a reading and discard its error.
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

// Where returns "line L, column C" for a position, in the text as it was written.
// Both count from 1, and the column counts characters.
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

// Superscript consumes an exponent such as ⁻¹², and returns it in ASCII, as "-12". It returns "" if none comes next.
func (s *Scanner) Superscript() string {
	return strings.Map(lower, s.While(func(r rune) bool { return lower(r) >= 0 }))
}

// lower returns the ASCII digit or sign for a raised one, and −1 for any other character.
func lower(r rune) rune {
	for i, sup := range [...]rune{'⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻', '⁺'} {
		if r == sup {
			return rune("0123456789-+"[i])
		}
	}
	return -1
}

// Decimal consumes an unsigned number such as 12, .5, 1e-3 or Mathematica's 1.5`16*^-3, and returns it as
// strconv.ParseFloat reads it. If no number comes next, it consumes nothing and returns "".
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
	// Drop Mathematica's mark of the precision.
	if s.Word("`") {
		s.While(func(r rune) bool { return IsDigit(r) || r == '.' || r == '`' })
	}
	// An e without digits after it is no exponent, and stays unread.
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
