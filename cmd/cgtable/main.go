// Cgtable prints the Clebsch–Gordan tables of a finite group.
//
// Usage:
//
//	cgtable [flags] GROUP [IRREP ...]
//
// GROUP is a name from the catalog, a presentation or a file. With two irreps it
// prints their product, with more it couples them from left to right, and with
// none it prints all products. An irrep may be an expression such as Sym^2(3), and the "rep"
// sections of a group file are split. With -space, GROUP is a space group, and with -projective
// or -factors the irreps are projective ones. Run "cgtable -help" for the flags.
package main

import "github.com/qgroup/qgroup/internal/cli"

func main() { cli.Main() }
