// Paper prints the tables of R. J. Mathar's "Clebsch–Gordan Coefficients of the Quaternion Group", computed anew and in
// closed form. They answer the question: how do the products of irreps of the quaternion groups split?
//
// For each of Q8, Q16, Q32 and 32.42, it prints the Cayley table, the characters, the irreps and the series of all
// products. Then come the coefficients of each product of two irreps of dimension 2 or more. In such a table, a row is
// a basis vector of the product, and a column is a component of one of the irreps in it.
//
// Usage:
//
//	paper [-format latex] [-o paper.tex]
package main

import (
	"flag"
	"fmt"
	"os"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/format"
)

func main() {
	name := flag.String("format", "text", "text, latex, markdown, csv, mathematica or npz")
	output := flag.String("o", "", "write to this `file`")
	flag.Parse()
	tables, err := paper()
	if err == nil && *output != "" {
		err = format.WriteFile(*output, format.Format(*name), tables...)
	} else if err == nil {
		err = format.Write(os.Stdout, format.Format(*name), tables...)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "paper:", err)
		os.Exit(1)
	}
}

func paper() ([]format.Table, error) {
	var tables []format.Table
	for _, g := range []*qgroup.Group{catalog.Q8(), catalog.Q16(), catalog.Q32(), catalog.G3242()} {
		tables = append(tables, format.Heading("The group "+g.String()),
			format.Cayley(g), format.Characters(g), format.Irreps(g), format.Series(g))
		irreps, err := g.Irreps()
		if err != nil {
			return nil, err
		}
		for i, a := range irreps {
			// Like the paper, leave out the products with an irrep of dimension 1.
			for k := i; k < len(irreps) && a.Dim() > 1; k++ {
				c, err := cg.Decompose(g, a, irreps[k])
				if err != nil {
					return nil, err
				}
				tables = append(tables, format.CG(c))
			}
		}
	}
	return tables, nil
}
