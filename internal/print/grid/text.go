package grid

import (
	"bufio"
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Printable returns s with a Go escape, such as \n or \x1b, in place of each character that is not graphic. Such a
// character could break a line or control a terminal. Invalid UTF-8 becomes U+FFFD.
func Printable(s string) string {
	unsafe := func(r rune) bool { return !unicode.IsGraphic(r) }
	if !strings.ContainsFunc(s, unsafe) {
		return strings.ToValidUTF8(s, "\ufffd")
	}
	var b strings.Builder
	for _, r := range s {
		if quoted := strconv.QuoteRuneToASCII(r); unsafe(r) {
			b.WriteString(quoted[1 : len(quoted)-1])
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Width returns how many columns of a terminal s takes. A Chinese, Japanese or Korean character takes two, and a
// combining mark none.
func Width(s string) int {
	n := 0
	for _, r := range s {
		switch {
		case r < 0x300:
			n++
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
			n += 2
		case !unicode.Is(unicode.Mn, r):
			n++
		}
	}
	return n
}

// printed returns the text of the cell after [Printable], and the [Width] of that text.
func (c *Cell) printed() (string, int) {
	width := 0
	for _, r := range c.Text {
		// This is a fast path for numbers. They have only ASCII, Greek letters and these few signs, which need no
		// search in Unicode's tables.
		plain := ' ' <= r && r <= '~' || r == '√' ||
			'α' <= r && r <= 'ω' || '₀' <= r && r <= '₉' || r == '²' || r == '·'
		if !plain {
			text := Printable(c.Text)
			return text, Width(text)
		}
		width++
	}
	return c.Text, width
}

func appendBlanks(line []byte, n int) []byte {
	for range n {
		line = append(line, ' ')
	}
	return line
}

// WriteText writes the table as plain text with aligned columns. It returns no error: w remembers a failed write,
// and reports it from Flush.
func (t *Table) WriteText(w *bufio.Writer) {
	if t.Title != "" {
		w.WriteString(Printable(t.Title) + "\n")
	}
	widths := make([]int, t.Columns())
	// gaps[i] is the text between column i−1 and column i.
	gaps := slices.Repeat([]string{"  "}, len(widths))
	for _, i := range t.Rules {
		gaps[i] = " | "
	}
	if t.Equations {
		gaps[1] = " = "
	}
	// room returns the width of span adjacent columns, including the gaps between them.
	room := func(from, span int) int {
		n := widths[from]
		for i := from + 1; i < from+span; i++ {
			n += len(gaps[i]) + widths[i]
		}
		return n
	}
	// Measure the columns, first by the ordinary cells and then by the spanning cells of the head. A cell that does
	// not fit widens the first of its columns.
	for _, spanning := range []bool{false, true} {
		rows := t.Rows
		if spanning {
			rows = slices.Values(t.Head)
		}
		for row := range rows {
			at := 0
			for i := range row {
				span := max(row[i].Span, 1)
				if spanning == (span > 1) {
					_, width := row[i].printed()
					widths[at] += max(0, width-room(at, span))
				}
				at += span
			}
		}
	}
	// Write the rows. The padding of a cell goes before it, around it if it spans columns, and after it if its column
	// is ragged. A horizontal line follows the last row of the head.
	count := 0
	var line []byte
	for row := range t.Rows {
		line = line[:0]
		at := 0
		for i := range row {
			text, width := row[i].printed()
			span := max(row[i].Span, 1)
			pad := room(at, span) - width
			before := pad
			if span > 1 {
				before = pad / 2
			} else if at >= len(widths)-t.Ragged {
				before = 0
			}
			if at > 0 {
				line = append(line, gaps[at]...)
			}
			line = append(appendBlanks(line, before), text...)
			line = appendBlanks(line, pad-before)
			at += span
		}
		line = append(bytes.TrimRight(line, " "), '\n')
		if _, err := w.Write(line); err != nil {
			return
		}
		count++
		if count == len(t.Head) {
			for i, width := range widths {
				if i > 0 {
					w.WriteString(strings.NewReplacer(" ", "-", "|", "+").Replace(gaps[i]))
				}
				w.WriteString(strings.Repeat("-", width))
			}
			w.WriteString("\n")
		}
	}
	for _, sides := range t.Definitions {
		w.WriteString(sides[0].Text + " = " + sides[1].Text + "\n")
	}
	if t.Note != "" {
		w.WriteString(Printable(t.Note) + "\n")
	}
}

// String returns what WriteText writes, without the last line break.
func (t *Table) String() string {
	var b strings.Builder
	w := bufio.NewWriter(&b)
	t.WriteText(w)
	w.Flush()
	return strings.TrimSuffix(b.String(), "\n")
}
