package grid

import (
	"bufio"
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Printable spells out the characters that would break a line or steer a terminal.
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

// Width returns how many columns of a terminal s takes.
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

// printed returns the text of a cell as it is written, and its width.
func (c *Cell) printed() (string, int) {
	width := 0
	for _, r := range c.Text {
		// Numbers have only ASCII, Greek letters and these signs, which need no search in Unicode's tables.
		plain := ' ' <= r && r <= '~' || r == '√' || 'α' <= r && r <= 'ω' || '₀' <= r && r <= '₉' || r == '²' || r == '·'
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

// WriteText writes the table with aligned columns. Errors stay in w.
func (t *Table) WriteText(w *bufio.Writer) {
	if t.Title != "" {
		w.WriteString(Printable(t.Title) + "\n")
	}
	widths := make([]int, t.Columns())
	gaps := slices.Repeat([]string{"  "}, len(widths))
	for _, i := range t.Rules {
		gaps[i] = " | "
	}
	if t.Equations {
		gaps[1] = " = "
	}
	room := func(from, span int) int {
		n := widths[from]
		for i := from + 1; i < from+span; i++ {
			n += len(gaps[i]) + widths[i]
		}
		return n
	}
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
