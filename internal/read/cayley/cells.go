package cayley

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A row is one line of a sheet or, in LaTeX, the text up to a \\.
type row struct {
	from, to int     // the positions of its start and its end in the source
	cells    []int32 // the symbol of each cell; 0 is the empty cell
}

// A sheet is a text cut into rows and cells. The steps of Read remove from it what is not the table.
type sheet struct {
	*text.Scanner
	source    string // the scanner's Source, with blanks in the place of LaTeX's layout
	separator byte   // the character between cells; ' ' stands for any run of spaces, tabs and bars
	rows      []row
	filled    []bool           // for each column of the text, whether the table uses it
	indexed   int              // 1 if dropIndex has removed the first of those columns, or else 0
	symbols   []string         // the text of each symbol
	numbers   map[string]int32 // the symbol of each text, and of the other spellings that cells have had for it
}

// latexNoise matches what a LaTeX table has besides its cells: commands such as \begin{tabular}{c|cc} and \hline,
// the signs of math mode, and comments.
var latexNoise = sync.OnceValue(func() *regexp.Regexp {
	const group = `\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}` // braces, nested up to three deep
	return regexp.MustCompile(`(?m)\\(?:begin|end|caption|label|cline|usepackage|documentclass)\*?` +
		`(?:\[[^\]]*\]|` + group + `)*` +
		`|\\(?:hline|toprule|midrule|bottomrule|centering|endhead)\b|\$|\\[\[\]]|%.*$`)
})

// quotedCell matches a cell in the quotes of CSV. Submatch 1 is the separator before it.
var quotedCell = text.Pattern(`(^|[\t;,& ])"(""|[^"])*"`)

// newSheet cuts the unread text of s into rows and cells. A separator of 0 is found from the text. The sheet has at
// least one row, and lacks empty lines, rules, comments, empty columns and the empty cells at the end of a row.
func newSheet(s *text.Scanner, separator byte) (*sheet, error) {
	t := &sheet{Scanner: s, source: s.Source, symbols: []string{""}, numbers: map[string]int32{"": 0}}
	t.separator = separator
	ending := "\n"
	if rest := s.Rest(); separator == 0 && strings.Contains(rest, "&") && strings.Contains(rest, `\\`) {
		t.separator, ending = '&', `\\`
		// Blank out the layout, byte for byte, so that positions stay valid. The row ends are hidden meanwhile, since
		// in a row that starts with a bracket, \\[ would be taken for the command \[.
		marked := strings.ReplaceAll(rest, `\\`, "\x00\x00")
		blanked := latexNoise().ReplaceAllStringFunc(marked, func(noise string) string {
			return strings.Repeat(" ", len(noise))
		})
		t.source = s.Source[:s.Pos] + strings.ReplaceAll(blanked, "\x00\x00", `\\`)
	}
	// Cut the text into rows. Lines that look like comments are set aside, for restoreRows.
	var comments []row
	for from := s.Pos; from < s.End; {
		line, _, _ := strings.Cut(t.source[from:s.End], ending)
		next := from + len(line) + len(ending)
		// In LaTeX, the first row starts on the line that has the first &.
		if first := strings.IndexByte(line, '&'); t.separator == '&' && len(t.rows) == 0 && first >= 0 {
			title := strings.LastIndexByte(line[:first], '\n') + 1
			from += title
			line = line[title:]
		}
		// The rest of a document, after the last \\, is no part of the table.
		if t.separator == '&' && next > s.End && len(t.rows) > 0 && !strings.Contains(line, "&") {
			break
		}
		if content := strings.TrimFunc(line, text.IsBlank); strings.Trim(content, "-=+|:,;\" \t─┼") != "" {
			r := row{from: from, to: from + len(line)}
			if content[0] == '#' || strings.HasPrefix(content, "//") {
				comments = append(comments, r)
			} else {
				t.rows = append(t.rows, r)
			}
		}
		from = next
		if len(t.rows) > s.Limits.Order+100 {
			return nil, s.Fail(job.ErrLimit, min(from, s.End),
				fmt.Sprintf("the table has more than %d rows (Limits.Order)", s.Limits.Order))
		}
	}
	if len(t.rows) == 0 {
		return nil, s.Invalid(s.Pos, "there is no group here: the input is empty")
	}
	// Cut each row into cells.
	t.chooseSeparator()
	for i := range t.rows {
		if err := s.Err(); err != nil {
			return nil, err
		}
		r := &t.rows[i]
		t.eachCell(*r, func(cell string, _ int) bool {
			r.cells = append(r.cells, t.number(cell))
			return len(t.symbols) <= 2*s.Limits.Order && len(r.cells) <= 2*s.Limits.Order
		})
		if len(t.symbols) > 2*s.Limits.Order || len(r.cells) > 2*s.Limits.Order {
			return nil, s.Fail(job.ErrLimit, r.from,
				fmt.Sprintf("the table has more than %d elements (Limits.Order)", s.Limits.Order))
		}
		for len(r.cells) > 0 && r.cells[len(r.cells)-1] == 0 {
			r.cells = r.cells[:len(r.cells)-1]
		}
	}
	t.rows = slices.DeleteFunc(t.rows, func(r row) bool { return len(r.cells) == 0 })
	if len(t.rows) == 0 {
		return nil, s.Invalid(s.Pos, "there is no group here: all cells are empty")
	}
	t.restoreRows(comments)
	t.dropEmptyColumns()
	return t, nil
}

// restoreRows puts back the lines that look like comments, but are the rows of elements whose names start with # or
// //. Such a line has as many cells as the last row, and only symbols that the last row has.
func (t *sheet) restoreRows(comments []row) {
	last := t.rows[len(t.rows)-1].cells
	inLast := map[int32]bool{}
	for _, symbol := range last {
		inLast[symbol] = true
	}
	for _, r := range comments {
		fits := true
		t.eachCell(r, func(cell string, _ int) bool {
			symbol, known := t.numbers[cell]
			fits = cell == "" || known && inLast[symbol]
			if cell != "" {
				r.cells = append(r.cells, symbol)
			}
			return fits
		})
		if fits && len(r.cells) == len(last) {
			t.rows = append(t.rows, r)
		}
	}
	slices.SortFunc(t.rows, func(a, b row) int { return a.from - b.from })
}

// dropEmptyColumns removes the empty cells of the columns that the table does not use, so that it may sit anywhere in
// a spreadsheet. A column is used if it has a cell in the lower half of the rows, which holds no title.
func (t *sheet) dropEmptyColumns() {
	for _, r := range t.rows[(len(t.rows)-1)/2:] {
		t.filled = append(t.filled, make([]bool, max(0, len(r.cells)-len(t.filled)))...)
		for k, symbol := range r.cells {
			t.filled[k] = t.filled[k] || symbol != 0
		}
	}
	for i, r := range t.rows {
		kept := r.cells[:0]
		for k, symbol := range r.cells {
			if symbol != 0 || t.uses(k) {
				kept = append(kept, symbol)
			}
		}
		t.rows[i].cells = kept
	}
}

// uses reports whether a column of the text, counting from 0, belongs to the table.
func (t *sheet) uses(column int) bool { return column < len(t.filled) && t.filled[column] }

// chooseSeparator sets the separator, unless it is set. It looks at the last row, which is never a title. A row that
// starts with a bar is Markdown. Otherwise the separator is the first of tab, semicolon, comma, & and blank that cuts
// the row into two or more cells, or else a comma.
func (t *sheet) chooseSeparator() {
	last := t.rows[len(t.rows)-1]
	if t.separator != 0 {
		return
	}
	if strings.HasPrefix(strings.TrimSpace(t.source[last.from:last.to]), "|") {
		t.separator = '|'
		return
	}
	// A quoted cell may hold any of the candidates, so the letter q takes its place.
	probe := sheet{source: quotedCell().ReplaceAllString(t.source[last.from:last.to], "${1}q")}
	for _, t.separator = range []byte("\t;,& ") {
		cells := 0
		probe.separator = t.separator
		probe.eachCell(row{to: len(probe.source)}, func(cell string, _ int) bool {
			if cell != "" {
				cells++
			}
			return cells < 2
		})
		if cells > 1 {
			return
		}
	}
	t.separator = ','
}

// eachCell calls yield with the text and the position of each cell of a row, until yield returns false.
//
// A separator does not end a cell inside quotes, or after a backslash in Markdown and LaTeX. A blank or a comma does
// not do so inside brackets either, so (1,2,3) is one cell. The text comes without its quotes and its outer blanks.
func (t *sheet) eachCell(r row, yield func(cell string, pos int) bool) {
	separates := func(b byte) bool { return b == t.separator || t.separator == ' ' && (b == '\t' || b == '|') }
	for at := r.from; at <= r.to; at++ {
		for at < r.to && (t.source[at] == ' ' || t.separator == ' ' && separates(t.source[at])) {
			at++
		}
		start, depth, quoted := at, 0, at < r.to && t.source[at] == '"'
		for inside := false; at < r.to && (inside || depth > 0 || !separates(t.source[at])); at++ {
			switch b := t.source[at]; {
			case quoted:
				inside = inside != (b == '"')
			case b == '\\' && at+1 < r.to && (t.separator == '|' || t.separator == '&'):
				at++
			case t.separator != ' ' && t.separator != ',':
			case b == '(' || b == '[':
				depth++
			case b == ')' || b == ']':
				depth = max(depth-1, 0)
			}
		}
		cell := strings.TrimFunc(t.source[start:at], text.IsBlank)
		if quoted && len(cell) > 1 && strings.HasSuffix(cell, `"`) {
			cell = strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`)
		}
		if !yield(cell, start) {
			return
		}
	}
}

// number returns the symbol of a cell, and makes a new symbol for a new text. It first removes what a format has added
// to the name: Markdown's bold type and escapes, or the apostrophe that keeps a spreadsheet from converting a text.
func (t *sheet) number(cell string) int32 {
	// No table has an element with so large a number, and smaller numbers fit an int.
	const tooLarge = 1e9
	if n, ok := t.numbers[cell]; ok {
		return n
	}
	name, guarded := cell, false
	if t.separator == '|' {
		if len(name) > 4 && strings.HasPrefix(name, "**") && strings.HasSuffix(name, "**") {
			name = name[2 : len(name)-2]
		}
		name = strings.NewReplacer(`\\`, `\`, `\`, "").Replace(name)
	} else if rest, ok := strings.CutPrefix(name, "'"); ok && naming.NeedsGuard(rest) {
		name = rest
		guarded = !strings.ContainsAny(rest[:1], "+-") // a real number with a sign may have an apostrophe too
	}
	// numpy.savetxt and spreadsheets write 3 as 3.000e+00 or 3.0. A name that an apostrophe guards stays as it is.
	x, err := strconv.ParseFloat(name, 64)
	if err == nil && !guarded && strings.ContainsAny(name, ".eE") && x == math.Trunc(x) && math.Abs(x) < tooLarge {
		name = strconv.Itoa(int(x))
	}
	if _, ok := t.numbers[name]; !ok {
		t.numbers[name] = int32(len(t.symbols))
		t.symbols = append(t.symbols, name)
	}
	// Remember this spelling too, while the map is small.
	if len(t.numbers) < 4*t.Limits.Order {
		t.numbers[cell] = t.numbers[name]
	}
	return t.numbers[name]
}

// fail returns an error at the position of r.cells[column]. It cuts the row again, and allows for the cells that
// were dropped from it.
func (t *sheet) fail(r row, column int, message string) error {
	at, k := r.from, 0
	column += t.indexed
	t.eachCell(r, func(cell string, pos int) bool {
		if cell != "" || t.uses(k) {
			at = pos
			column--
		}
		k++
		return column >= 0
	})
	return t.Invalid(at, message)
}
