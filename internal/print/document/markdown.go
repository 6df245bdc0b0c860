package document

import (
	"bufio"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/sheet"
)

// Markdown writes each sheet as a table in GitHub's Markdown, under a heading. Equations become a bulleted list.
func Markdown(w *bufio.Writer, sheets Sheets) error {
	gap := ""
	return sheets.Each(w, true, func(s *sheet.Sheet) error {
		t := s.Grid()
		w.WriteString(gap)
		gap = "\n"
		if t.Body == nil {
			w.WriteString("## " + markdownText(t.Title) + "\n")
			return nil
		}
		w.WriteString("### " + markdownText(t.Title) + "\n\n")
		equation := func(sides []grid.Cell) bool {
			_, err := w.WriteString("- " + markdownCell(sides[0]) + " = " + markdownCell(sides[1]) + "\n")
			return err == nil
		}
		if t.Equations {
			t.Body(equation)
		} else {
			markdownTable(w, t)
		}
		if t.Definitions != nil {
			w.WriteString("\n")
			slices.Values(t.Definitions)(equation)
		}
		if t.Note != "" {
			w.WriteString("\n" + markdownText(t.Note) + "\n")
		}
		return nil
	})
}

// markdownTable writes the head and the body of t.
func markdownTable(w *bufio.Writer, t *grid.Table) {
	// Markdown has only one row of headings, and no cell spans columns. So each column gets all the headings above
	// it, joined by commas.
	head := make([]string, t.Columns())
	for _, row := range t.Head {
		at := 0
		for _, c := range row {
			for range max(c.Span, 1) {
				if head[at] != "" && c.Text != "" {
					head[at] += ", "
				}
				head[at] += markdownText(c.Text)
				at++
			}
		}
	}
	w.WriteString("| " + strings.Join(head, " | ") + " |\n" +
		strings.Repeat("| --: ", len(head)-t.Ragged) + strings.Repeat("| :-- ", t.Ragged) + "|\n")
	for row := range t.Body {
		for _, c := range row {
			w.WriteString("| " + markdownCell(c) + " ")
		}
		if _, err := w.WriteString("|\n"); err != nil {
			return
		}
	}
}

// markdownCell returns the text of a cell. It escapes plain text, and a formula that has a user's variables. Any other
// number or formula is left as it is.
func markdownCell(c grid.Cell) string {
	if c.LaTeX == "" || c.Names != nil {
		return markdownText(c.Text)
	}
	return c.Text
}

// markdownText escapes every character that could start emphasis, a link, HTML, an emoji or a formula, or end a cell.
func markdownText(s string) string {
	var b strings.Builder
	for _, r := range grid.Printable(s) {
		if strings.ContainsRune("\\`*_{}[]<>#|$~^&!:@.", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}
