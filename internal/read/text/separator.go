package text

import "bytes"

// separatorLine matches a line such as sep=; and has the separator as its submatch.
// A spreadsheet may quote this line, and fill it up with empty cells.
var separatorLine = Pattern(`^\s*"?(?i:sep)=([,;|:\t ])"?[,;|:\t ]*\n`)

// Separator consumes a first line such as "sep=;", with which a spreadsheet names the character between its cells,
// and returns that character. Without such a line it returns 0.
func (s *Scanner) Separator() byte {
	match := s.Match(separatorLine())
	if match == nil {
		return 0
	}
	return match[1][0]
}

// WithCommas returns a scanner over the rest of a spreadsheet's text, rewritten as the other parsers expect numbers.
// With the separator ';', the row 0,5;"1" becomes 0.5, 1.
//
// A separator becomes a comma, unless it is a blank. A quote becomes a blank. A comma between two digits of one cell
// is a decimal comma, and becomes a point. Each byte is replaced by one byte, so all positions stay valid.
// If the separator is 0, the text is not from a spreadsheet, and WithCommas returns s.
func (s *Scanner) WithCommas(separator byte) *Scanner {
	if separator == 0 {
		return s
	}
	source, quoted := []byte(s.Source), false
	for i := s.Pos; i < s.End; i++ {
		switch b := source[i]; {
		case b == '\n':
			quoted = false
		case b == '"':
			quoted = !quoted
			source[i] = ' '
		case b == separator && !quoted:
			if !IsBlank(rune(b)) {
				source[i] = ','
			}
		case b == ',' && i+1 < s.End && IsDigit(rune(source[i-1])) && IsDigit(rune(source[i+1])):
			source[i] = '.'
		}
	}
	blankEmptyRows(source[s.Pos:s.End])
	return &Scanner{Source: string(source), Pos: s.Pos, End: s.End, Job: s.Job}
}

// blankEmptyRows turns each row of empty cells, such as ",,,", into a blank line, which separates two matrices.
func blankEmptyRows(source []byte) {
	for line := range bytes.Lines(source) {
		if len(bytes.Trim(line, ", \t\n")) == 0 {
			copy(line, bytes.ReplaceAll(line, []byte(","), []byte(" ")))
		}
	}
}
