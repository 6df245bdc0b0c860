package cli

import (
	"flag"
	"fmt"
	"io"
	"strings"
)

const synopsis = `usage: cgtable [flags] GROUP [IRREP ...]

cgtable prints Clebsch–Gordan coefficients and other tables of a group.

GROUP is a name from the catalog (see -list), a presentation, a file, or - for
standard input. A magnetic point group has corepresentations in place of irreps.

With two irreps, cgtable splits their product. With more, it couples them from
left to right. With none, it splits the product of every pair of irreps.
In place of an irrep you may write an expression, such as 3*3, 1'+3, conj(3),
Sym^2(3), Alt^2(3), vector, axial, l=2 or j=5/2, or the label of a "rep" section
in the group's file. Under the inversion, l=3 is odd, j=7/2 is even, and j=7/2u
is odd. real(l=2) has the real orbitals xy, yz, z², xz, x²-y². chi(12,0,2) is a
row of characters, in the order of -show characters. Flags may stand anywhere.

  cgtable Q16 R5 R6
  cgtable Oh -show characters
  cgtable '<a, b | a^3, b^2, (ab)^2>' -o tables.tex
`

// A task is one section of the help: something that a user wants to do, and the flags that serve it.
type task struct {
	heading  string
	flags    string // the names of the flags, with blanks between them, in the order in which the help lists them
	examples []string
}

// tasks lists every flag once.
var tasks = []task{
	{"Choose the tables", "show only nontrivial exchange", []string{
		"cgtable A4-T 3 3 -show rules",
	}},
	{"Choose the output", "o format decimal rows math width", nil},
	{"Choose the bases", "adapt keep diagonal chain real kramers", []string{
		"cgtable Oh T1u T1u -chain D3d",
		`cgtable "4/mmm1'*" -kramers -show irreps`,
	}},
	{"Find invariant polynomials, with -show invariants or molien", "degree variables", []string{
		"cgtable Oh T1u -show invariants -degree 4 -variables x,y,z",
	}},
	{"Find the terms of a k·p Hamiltonian, with -show hamiltonian and -degree", "fields", []string{
		`cgtable "m-3m1'*" j=3/2 -show hamiltonian -degree 0 -fields strain`,
		`cgtable -space 191 -reversal "E''@1/3,1/3,0" -show hamiltonian`,
	}},
	{"Lower the symmetry", "subgroup cell little star", []string{
		"cgtable Oh l=2 -subgroup D4h",
		"cgtable -space 221 1/2,1/2,1/2 -subgroup I4/mcm -cell a+b,-a+b,2c",
	}},
	{"Split an operator that commutes with the group", "operator average", []string{
		"cgtable C2v vector -operator 'diag(1,2,3)'",
	}},
	{"Start from a structure file", "structure tolerance setting labels", nil},
	{"Start from the operations or the atoms of a molecule", "identify lattice axes atoms", nil},
	{"Work in a space group", "space spinor reversal toward", []string{
		"cgtable -space Fd-3m 0,0,1",
		"cgtable -space 227 R1@0,0,1 R1@0,1,0",
		"cgtable -space 221 'Sym^2(T1g@1/2,1/2,1/2)'",
		"cgtable -space 227 0,0,0 -toward 0,0,0.1",
	}},
	{"Work with projective representations", "projective factors", []string{
		"cgtable -projective '[[0,1],[1,0]], [[1,0],[0,-1]]' D D",
	}},
	{
		"Change a limit",
		"max-order max-classes max-result-bytes max-proof-steps max-word-length max-nesting max-file-bytes",
		nil,
	},
	{"Ask about cgtable", "list version", nil},
}

// The help fits a terminal of helpWidth columns. The description of each flag starts at descriptionColumn.
const (
	helpWidth         = 80
	descriptionColumn = 24
)

// writeHelp prints the synopsis, and then the flags task by task.
func writeHelp(w io.Writer, flags *flag.FlagSet) {
	fmt.Fprint(w, synopsis)
	for _, task := range tasks {
		fmt.Fprintf(w, "\n%s:\n", task.heading)
		for _, name := range strings.Fields(task.flags) {
			value, description := flag.UnquoteUsage(flags.Lookup(name))
			left := "  -" + name + " " + strings.ToUpper(value)
			for _, line := range wrap(description, helpWidth-descriptionColumn) {
				fmt.Fprintf(w, "%-*s%s\n", descriptionColumn, left, line)
				left = ""
			}
		}
		if task.examples != nil {
			fmt.Fprintf(w, "\n  %s\n", strings.Join(task.examples, "\n  "))
		}
	}
}

// wrap breaks a text between its words into lines of at most width characters.
func wrap(text string, width int) (lines []string) {
	for _, word := range strings.Fields(text) {
		last := len(lines) - 1
		if last >= 0 && len([]rune(lines[last]+" "+word)) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
