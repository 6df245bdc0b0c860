// Package magnetic has the 1,651 magnetic space groups in the setting of Belov, Neronova and Smirnova (BNS).
// [Lookup] returns one by its number or its symbol, and [Number] tells which of them a group is:
//
//	g, _ := magnetic.Lookup("Pn'ma'")
//	number, _ := magnetic.Number(g) // "62.448"
//
// The groups are ordinary values of package space. Their table is in a package of its own, so that a program which does
// not need it does not carry it.
//
// # The four types
//
// A BNS number has two parts. The first is the number of one of the 230 space groups, the family. A prime in a symbol
// says that an operation comes with time reversal.
//
//	type   example             operations
//	I      Pnma     62.441     those of the family
//	II     Pnma1'   62.442     those of the family, each with and without time reversal
//	III    Pn'ma'   62.448     those of the family, half of them with time reversal
//	IV     P_anma   62.450     those of the family, and their products with a primed translation, here by a/2
//
// The groups of type II are called grey, and those of the types III and IV black-and-white.
//
// # Files
//
// lookup.go reads the table groups.txt, which groups.py prints. symbol.go matches a name with a symbol, and number.go
// identifies a group.
package magnetic
