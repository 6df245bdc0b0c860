package document

import (
	"bufio"
	"strings"

	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/sheet"
)

// Markdown writes GitHub's tables.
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
		// A table has one row of headings, so several are joined.
		head := make([]string, t.Columns())
		for _, row := range t.Head {
			for i, c := range spread(row) {
				if head[i] != "" && c.Text != "" {
					head[i] += ", "
				}
				head[i] += markdownText(c.Text)
			}
		}
		w.WriteString("### " + markdownText(t.Title) + "\n\n| " + strings.Join(head, " | ") + " |\n" + strings.Repeat("| --: ", len(head)-1))
		last := "| --: |\n"
		if t.Ragged {
			last = "| :-- |\n"
		}
		w.WriteString(last)
		for row := range t.Body {
			for _, c := range row {
				if c.LaTeX == "" || c.Names != nil {
					c.Text = markdownText(c.Text)
				}
				w.WriteString("| " + c.Text + " ")
			}
			if _, err := w.WriteString("|\n"); err != nil {
				return err
			}
		}
		if t.Note != "" {
			w.WriteString("\n" + markdownText(t.Note) + "\n")
		}
		return nil
	})
}

// markdownText escapes all that could start emphasis, a link, HTML, an emoji or a formula.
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
