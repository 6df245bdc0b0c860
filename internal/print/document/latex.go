package document

import (
	"bufio"
	"cmp"
	"fmt"
	"strings"

	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/sheet"
	"github.com/qgroup/qgroup/internal/print/typeset"
)

// A page describes the space in which tables are set.
type page struct {
	width   float64 // the length of a line, in points
	rows    int     // how many lines of a table fit on a page
	heading string  // the source of a heading, with %s for its text
}

// LaTeX writes a complete document for pdflatex. It needs only the package geometry.
func LaTeX(w *bufio.Writer, sheets Sheets) error {
	w.WriteString("\\documentclass{article}\n\\usepackage[margin=1.5cm,includefoot]{geometry}\n\\begin{document}\n")
	err := page{525, 40, `\section*{%s}`}.write(w, sheets)
	if err == nil {
		w.WriteString("\n\\mbox{}\n\\end{document}\n")
	}
	return err
}

// Fragment writes LaTeX that another document can \input. It needs no package. Unless a sheet has a Width of its own,
// the tables fit the page of the class article at any of its font sizes.
func Fragment(w *bufio.Writer, sheets Sheets) error {
	return page{320, 26, `\par\bigskip\noindent\textbf{\large %s}\par\nopagebreak`}.write(w, sheets)
}

// write writes each sheet as a flushleft environment with its title, its table or equations, the definitions of the
// Greek letters that abbreviate its closed forms, and its note.
func (p page) write(w *bufio.Writer, sheets Sheets) error {
	return sheets.Each(w, true, func(s *sheet.Sheet) error {
		t := &setter{page: p, Table: s.Grid(), Glossary: s.Glossary(), w: w, subject: s.Subject()}
		t.width = cmp.Or(s.Width, p.width)
		if t.Body == nil {
			fmt.Fprintf(w, "\n"+p.heading+"\n", typeset.Text(t.Title))
			return nil
		}
		w.WriteString("\n\\begin{flushleft}\n" +
			"\\setlength{\\tabcolsep}{4pt}\\setlength{\\parskip}{4pt}\\renewcommand{\\arraystretch}{1.25}\n")
		fmt.Fprintf(w, "{\\bfseries\\boldmath %s\\par}\\nopagebreak\n", t.LaTeX(t.Title))
		if t.Equations {
			t.Body(t.equation)
		} else {
			t.tabulars()
		}
		for _, definition := range t.Definitions {
			t.equation(definition)
		}
		if t.Note != "" {
			fmt.Fprintf(w, "\\nopagebreak %s\n", t.LaTeX(t.Note))
		}
		w.WriteString("\\end{flushleft}\n")
		// Record which settings took effect, since cgtable warns of a flag that had none.
		s.Job.Use("width")
		if t.UsedMath {
			s.Job.Use("math")
		}
		return nil
	})
}

// A setter writes one table as LaTeX.
type setter struct {
	page
	*grid.Table
	*typeset.Glossary // the names in the table; its method LaTeX escapes a text
	w                 *bufio.Writer
	subject           string // what the later pieces of a cut table say that they continue
}

// equation writes an equation, given its two sides, as a paragraph that TeX can break into lines and pages.
// It reports whether the write succeeded.
func (t *setter) equation(sides []grid.Cell) bool {
	const indent = 20 // points
	_, err := fmt.Fprintf(t.w, "\\hangindent=2em %s $=$ %s\\par\n",
		t.cell(sides[0]), t.paragraph(sides[1], t.width-indent))
	return err == nil
}

// cell returns the source of a cell. A number or a formula is put between dollar signs, with the user's variables in
// the places that # marks.
func (t *setter) cell(c grid.Cell) string {
	if c.LaTeX == "" {
		return t.LaTeX(c.Text)
	}
	parts := strings.SplitN(c.LaTeX, "#", len(c.Names)+1)
	for i, name := range c.Names {
		parts[i] += t.Variable(name)
	}
	return "$" + strings.Join(parts, "") + "$"
}
