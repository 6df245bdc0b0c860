package text

import (
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An origin maps the positions of a tidied text back to the text that the user wrote.
type origin struct {
	*Scanner
	shifts  []shift // in ascending order; the first is at the start of the tidied text
	prompts []int   // the positions in the tidied text at which a prompt was dropped, in ascending order
}

// A shift says that the tidied text from the position tidied on is a copy of the written text from the position
// written on, up to the next thing that was dropped or replaced.
type shift struct{ tidied, written int }

// position returns the position in the written text that corresponds to pos in the tidied text.
func (o *origin) position(pos int) int {
	last := o.shifts[sort.Search(len(o.shifts), func(i int) bool { return o.shifts[i].tidied > pos })-1]
	return min(last.written+pos-last.tidied, o.End)
}

// Written returns Source[from:to] as the user wrote it, with the comments and the LaTeX that Tidy removed.
func (s *Scanner) Written(from, to int) string {
	if s.origin == nil {
		return s.Source[from:to]
	}
	from = s.origin.position(from)
	return s.origin.Source[from:max(from, s.origin.position(to))]
}

// NextPrompt returns the first position from pos on at which Tidy dropped a prompt, or End+1 if there is none.
func (s *Scanner) NextPrompt(pos int) int {
	if s.origin != nil {
		if i, _ := slices.BinarySearch(s.origin.prompts, pos); i < len(s.origin.prompts) {
			return s.origin.prompts[i]
		}
	}
	return s.End + 1
}

// Tidy returns a scanner over a copy of the unread text without comments, prompts, continuations of lines, the remarks
// of programs and the typography of LaTeX, so that no grammar need know of them. It does not move s.
// The new scanner has its own positions, from 0 on, but its errors give the line and column in the written text.
// If the job is cancelled, the copy ends early.
func Tidy(s *Scanner) *Scanner {
	t := &tidier{Scanner: s.Ahead(), origin: origin{Scanner: s.Ahead(), shifts: []shift{{0, s.Pos}}}}
	t.out.Grow(s.End - s.Pos)
	for t.Pos < t.End && t.Err() == nil {
		t.dropRemarks()
		t.line()
	}
	return &Scanner{Source: t.out.String(), End: t.out.Len(), Job: s.Job, origin: &t.origin}
}

// A tidier is the state of Tidy. Its scanner reads the written text. Whatever it consumes must be accounted for, by
// keep or by put, so that the shifts stay right.
type tidier struct {
	*Scanner
	origin origin
	out    strings.Builder // the tidied text so far
	fonts  []bool          // for each open brace, whether it only set a font and was dropped

	dots     bool // Julia is printing a diagonal matrix, with ⋅ for 0; the next prompt ends that
	unclosed bool // a block comment was opened, and the search for its end failed
}

// put writes a replacement, which may be empty, for what was consumed since the last write, and records the shift.
func (t *tidier) put(replacement string) {
	t.out.WriteString(replacement)
	shifts := t.origin.shifts
	if last := len(shifts) - 1; shifts[last].tidied == t.out.Len() {
		shifts = shifts[:last]
	}
	t.origin.shifts = append(shifts, shift{t.out.Len(), t.Pos})
}

// keep consumes n bytes, and copies them to the tidied text.
func (t *tidier) keep(n int) {
	kept := t.Rest()[:n]
	if t.dots {
		kept = strings.ReplaceAll(kept, "⋅", " 0 ") // both have three bytes, so no shift is needed
	}
	t.out.WriteString(kept)
	t.Pos += n
}

// last returns the last character of the tidied text so far.
func (t *tidier) last() rune {
	r, _ := utf8.DecodeLastRuneInString(t.out.String())
	return r
}

// failedCell matches what a spreadsheet writes for a formula that failed, such as #DIV/0!. That must not pass for a
// comment, so it becomes NaN, which package expr refuses.
var failedCell = Pattern(`^#(?:N/A|NAME\?|(?:DIV/0|VALUE|REF|NUM|NULL)!)`)

// line tidies the rest of a line, with its line break. A line that is continued counts as one with the next.
func (t *tidier) line() {
	for t.Pos < t.End {
		// Copy everything up to the next character that may need work.
		plain := strings.IndexAny(t.Rest(), "\n\r#%/$~&.\\{}^")
		if plain < 0 {
			t.keep(len(t.Rest()))
			return
		}
		t.keep(plain)
		switch rest := t.Rest(); {
		case rest[0] == '\n' || rest[0] == '\r':
			t.keep(1)
			return
		case strings.HasPrefix(rest, "//") && t.isOperator():
			t.Pos += len("//")
			t.put("/")
		case rest[0] == '%' && t.isOperator():
			t.Pos++
			t.put(" modulo ") // no grammar reads this, so a remainder is refused
		case rest[0] == '#' && t.Match(failedCell()) != nil:
			t.put("NaN")
		case rest[0] == '#' || rest[0] == '%' || strings.HasPrefix(rest, "//"):
			t.While(func(r rune) bool { return r != '\n' && r != '\r' })
			t.put("")
		case t.Word("\\\n") || t.Word("\\\r\n"):
			// GAP breaks a line with a backslash anywhere, even within a number, so no blank takes its place.
			t.Match(continuationPrompt())
			t.put("")
		case !unicode.IsLetter(t.last()) && t.Word("...\n"): // MATLAB's continuation
			t.put(" ")
		case rest[0] == '.' || rest[0] == '/':
			t.keep(1)
		default:
			t.latex()
		}
	}
}
