// Package chartab computes the character table of a finite group exactly, and the series of a product of two irreps.
// It works modulo a prime, after Dixon and Schneider, and then lifts the table to the complex numbers.
//
// # Notation
//
// The group G has k conjugacy classes, of which class 0 is the identity. Its exponent n is the least common multiple
// of the orders of its elements, so each character value is a sum of n-th roots of unity. We compute modulo the least
// prime p > |G| with p ≡ 1 (mod n). That field has n-th roots of unity, and every count up to |G| is its own residue.
// The root exp(2πi·m/n) is named by its exponent m, which indexes both Table.Roots and the list of their residues.
//
// The class sum K of a class C is the sum of its elements. The class sums are a basis of the centre of the group
// algebra, so a central element is a slice of k coefficients. Each irreducible character χ has a primitive idempotent
//
//	e[C] = χ(1)·conj(χ(C))/|G|,   on which K acts as the eigenvalue |C|·χ(C)/χ(1).
//
// Any other idempotent of the centre is the sum of the primitive ones of some characters. Their number is its rank.
//
// The family of χ is the set of characters x ↦ (λ·χ)(xᵘ), for linear characters λ and u prime to n. Multiplying by λ
// is a twist, and raising x to the power u is a Galois conjugation. Only one character of each family is stored, its
// base. A row of the table is a base, a twist and a power, except that a linear character needs no base. An entry is
// read off the base through the power map, which gives the class of xᵘ from the class of x. Rows are written out only
// where they are used as a whole.
//
// # The steps
//
// [New] runs step 1, then findRest for steps 2 to 6, and then step 7.
//
//  1. findLinear takes the linear characters from G/G′, where G′ is the commutator subgroup. An abelian group has no
//     others, so findRest returns at once and nothing is split.
//  2. Above 256 classes, addInduced induces the characters of high order of a large abelian subgroup, and keeps the
//     results of norm 1. They have many Galois conjugates, which class sums are slow to separate.
//  3. missing forms the idempotent e of all characters that are still unknown.
//  4. split looks for a class sum K that is not a scalar on e, and finds its minimal polynomial there
//     (minimalPolynomial). Each root of the polynomial gives a smaller idempotent, as a polynomial in K times e
//     (splitBy). These are split in turn, unless all their characters are known by then. Multiplying by K takes at most
//     |G| steps, since of two classes only the smaller one must be run through (productTable).
//  5. An idempotent of rank 1 gives a character modulo p (record). addFamily makes it a base, and adds its whole
//     family with the Frobenius–Schur indicator of each member.
//  6. addFamily also calls lift on the base, which finds the eigenvalues of each element from the residues of the
//     character at its powers. Their multiplicities are exact integers, found with no tolerance. The complex value is
//     the sum of those roots of unity, in floats.
//  7. The rows are sorted (compareRows), and describe pairs each with its complex conjugate.
//
// # A worked case
//
// S4 has the exponent 12, so p is 37. It has two linear characters, which leave an idempotent of rank 3. The first
// class sum that splits it has the three double transpositions, with the eigenvalues 3 and 36, which is −1.
// The eigenvalue 3 has rank 1, and gives the doublet. The eigenvalue −1 has rank 2, and is split by the transpositions.
// One of its halves gives a triplet. The other triplet is the twist of that by the sign, so it needs no idempotent.
// These are the residues, again with 36 for −1:
//
//	class            1   (12)   (1234)   (123)   (12)(34)
//	doublet          2   0      0        36      2
//	triplet          3   1      36       0       36
//	triplet × sign   3   36     1        0       36
//
// # Reading the table
//
// [Table.Value], [Table.OnClass] and [Table.Values] return complex values, and [Table.Spectrum] returns the exact
// eigenvalues of an element. For a character that is given in floats, [Table.Decompose] finds its irreps, and
// [Table.Identify] finds its row if it is irreducible.
//
// # The series of a product
//
// The series of a ⊗ b is the list of its irreps with their multiplicities. [Table.Product] finds it by bisection.
// The inner product of its character with Σ χ(1)·χ, over a range of rows, is the dimension that those irreps take up
// in a ⊗ b. A range that takes up nothing is dropped, and any other is halved.
//
// Those sums take k² steps to prepare. So above 256 classes, the first products go through a sieve instead. The minimal
// polynomial that an element has in a ⊗ b must vanish on that element in each irrep that occurs. Few irreps pass
// that test, and only they get an inner product.
//
// # Files
//
//   - table.go has the [Table] and steps 1 and 7. order.go has the order of the rows, and the search in that order.
//   - induce.go has step 2. split.go has findRest and steps 3 and 4. classsum.go multiplies by class sums.
//   - family.go has step 5, and spectrum.go has step 6.
//   - row.go reads the entries of a row, and has the power map and the cache of written-out rows.
//   - series.go and sieve.go find series.
//   - field.go has the arithmetic modulo p, with polynomials and linear recurrences.
//
// Package model/core makes one Table for each group. Package rep takes the series of all representations from it, and
// group/dixon builds matrices from its rows. The order of the rows decides the labels of computed irreps, and must
// never change. The order in which characters are found does not affect it. So a new shortcut to some characters goes
// beside addInduced in findRest, and passes the residues of each new character to addFamily.
//
// A new sum over the group that is a small integer, like the indicator, can be taken exactly with Table.residue. The
// function indicator in family.go is a model. But the splitter is gone once New returns, and an abelian group has
// neither a splitter nor a power map, which is why findLinear sets the indicators of the linear characters itself.
package chartab
