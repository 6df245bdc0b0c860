package document

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/sheet"
)

const preamble = `\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{graphicx,longtable}
\setlength{\parindent}{0pt}
\renewcommand{\arraystretch}{1.25}
% Shrinks a table that is wider than the page.
\newcommand{\fit}[1]{\sbox0{#1}\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}
\begin{document}
`

// A table of up to pageRows rows is shrunk to fit. A longer one runs over pages.
// Either is cut into bands of columns of about so many characters.
const (
	pageRows   = 36
	shrunkBand = 200
	longBand   = 85
	longCell   = 60
)

// LaTeX writes one document for pdflatex.
func LaTeX(w *bufio.Writer, sheets Sheets) error {
	w.WriteString(preamble)
	err := sheets.Each(w, true, func(s *sheet.Sheet) error {
		t := s.Grid()
		if t.Body == nil {
			fmt.Fprintf(w, "\n\\section*{%s}\n", latexText(t.Title))
			return nil
		}
		fmt.Fprintf(w, "\n\\subsubsection*{%s}\n", latexText(t.Title))
		widths, rows := make([]int, t.Columns()), 0
		for row := range t.Rows {
			for i, c := range spread(row) {
				widths[i] = max(widths[i], min(grid.Width(c.Text), longCell)+2)
			}
			rows++
		}
		room := shrunkBand
		if rows > pageRows {
			room = longBand
		}
		for from, to := t.Keys, t.Keys; from < len(widths) && failure(w) == nil; from = to {
			for used := 0; to < len(widths) && (to == from || used+widths[to] <= room); to++ {
				used += widths[to]
			}
			writeBand(w, t, from, to, rows > pageRows)
		}
		if t.Note != "" {
			fmt.Fprintf(w, "\\par\\smallskip %s\n", latexText(t.Note))
		}
		return nil
	})
	if err == nil {
		w.WriteString("\n\\mbox{}\n\\end{document}\n")
	}
	return err
}

// spread returns a cell for each column, with one that spans several repeated.
func spread(row []grid.Cell) []grid.Cell {
	var cells []grid.Cell
	for _, c := range row {
		cells = append(cells, slices.Repeat([]grid.Cell{c}, max(c.Span, 1))...)
	}
	return cells
}

// writeBand writes the key columns and those from…to−1.
func writeBand(w *bufio.Writer, t *grid.Table, from, to int, long bool) {
	shown := func(column int) bool { return column < t.Keys || from <= column && column < to }
	rule := func(column int) string {
		if column == from || column < to && slices.Contains(t.Rules, column) {
			return "|"
		}
		return ""
	}
	columns := ""
	for i := range to {
		if shown(i) {
			align := "r"
			if t.Ragged && i == to-1 {
				align = "l"
			}
			columns += rule(i) + align
		}
	}
	begin, afterHead, end := `\fit{\begin{tabular}`, `\hline`, `\end{tabular}}\par\smallskip`
	if long {
		begin, afterHead, end = `\begin{longtable}[l]`, `\hline\endhead`, `\end{longtable}`
	}
	fmt.Fprintf(w, "%s{%s}\n", begin, columns)
	count := 0
	for row := range t.Rows {
		var cells []string
		at := 0
		for _, c := range row {
			next := at + max(c.Span, 1)
			if visible := min(next, to) - max(at, from); c.Span > 1 && visible > 0 {
				cells = append(cells, fmt.Sprintf(`\multicolumn{%d}{c%s}{%s}`, visible, rule(next), latexCell(c)))
			} else if c.Span <= 1 && shown(at) {
				cells = append(cells, latexCell(c))
			}
			at = next
		}
		if _, err := w.WriteString(strings.Join(cells, " & ") + " \\\\\n"); err != nil {
			return
		}
		count++
		if count == len(t.Head) {
			w.WriteString(afterHead + "\n")
		}
	}
	w.WriteString(end + "\n")
}

func latexCell(c grid.Cell) string {
	out := latexText(c.Text)
	if c.LaTeX != "" {
		parts := strings.Split(c.LaTeX, "#")
		for i, name := range c.Names {
			parts[i] += `\textit{` + latexText(name) + "}"
		}
		out = "$" + strings.Join(parts, "") + "$"
	}
	if grid.Width(c.Text) > longCell {
		// TeX reads a line at a time, into a buffer of fixed size.
		return `\parbox[t]{10cm}{\raggedright ` + strings.ReplaceAll(out, "+", "+%\n") + "}"
	}
	return out
}

// latexText spells any text for pdflatex's own fonts, so that it never acts as a command or a formula.
func latexText(s string) string {
	const (
		escaped  = "&#%_{}"
		grouped  = "-[]*!?"
		accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ"
	)
	var b strings.Builder
	run := 0
	for _, r := range grid.Printable(s) {
		run++
		if r == ' ' {
			run = 0
		} else if run%longCell == 0 {
			b.WriteString("\\allowbreak%\n")
		}
		switch command, symbol := latexCommand(r), latexSymbol(r); {
		case strings.ContainsRune(escaped, r):
			b.WriteString(`\` + string(r))
		case strings.ContainsRune(grouped, r):
			b.WriteString("{" + string(r) + "}")
		case command != "":
			b.WriteString("{" + command + "}")
		case symbol != "":
			b.WriteString(`\ensuremath{` + symbol + "}")
		case r < 0x7f || strings.ContainsRune(accented, r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, `\texttt{[U+%04X]}`, r)
		}
	}
	return b.String()
}

func latexCommand(r rune) string {
	commands := [...]string{`\textbackslash`, `\char36`, `\textasciicircum`, `\textasciitilde`, `\textless`, `\textgreater`, `\textbar`,
		`\ttfamily\char34`, `\ttfamily\char18`, `\textsuperscript{2}`, `\textsuperscript{3}`, `\dots`}
	if i := slices.Index([]rune("\\$^~<>|\"`²³…"), r); i >= 0 {
		return commands[i]
	}
	return ""
}

func latexSymbol(r rune) string {
	names := [...]string{"'", "'", "''", "-", `{}^\circ`, `\cdot`, `\times`, `\otimes`, `\oplus`, `\supset`, `\surd`, `\circ`,
		`\alpha`, `\beta`, `\gamma`, `\delta`, `\epsilon`, `\zeta`, `\eta`, `\theta`, `\iota`, `\kappa`, `\lambda`, `\mu`, `\nu`, `\xi`, `\pi`, `\rho`,
		`\sigma`, `\tau`, `\upsilon`, `\phi`, `\chi`, `\psi`, `\omega`, `\Gamma`, `\Delta`, `\Theta`, `\Lambda`, `\Xi`, `\Pi`, `\Sigma`, `\Phi`, `\Psi`, `\Omega`}
	if r < 0x7f && r != '\'' {
		return ""
	}
	if '₀' <= r && r <= '₉' {
		return "{}_" + string('0'+r-'₀')
	}
	if i := slices.Index([]rune("'′″−°·×⊗⊕⊃√∘αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"), r); i >= 0 {
		return names[i]
	}
	return ""
}
