// Cgtable prints the Clebsch–Gordan tables of a finite group.
//
// Usage:
//
//	cgtable [flags] GROUP [IRREP ...]
//
// GROUP is a name from the catalog, a presentation or a file. Given two irreps, cgtable prints the coefficients of
// their product. Given more, it couples them from left to right, and given none, it prints all products. In place of
// an irrep there may be an expression such as Sym^2(3). The representations in the "rep" sections of a group file are
// split into irreps.
//
// With -space, GROUP is a space group, and with -structure a file with the atoms of a molecule or a crystal.
// With -projective or -factors, the irreps are projective ones.
// Run "cgtable -help" for all flags.
package main

import "github.com/qgroup/qgroup/internal/cli"

func main() { cli.Main() }
