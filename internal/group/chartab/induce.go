package chartab

import (
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/arith"
)

// highOrder is the order of a character of an abelian subgroup above which it pays to induce it. The result has many
// Galois conjugates, and class sums are slow to separate those, since their minimal polynomials are long.
const highOrder = 32

// addInduced is a shortcut for groups with many classes. It induces the characters of high order of a large abelian
// subgroup K, and adds the family of each result that is irreducible and new. In this file, K and k always mean that
// subgroup, and not a class sum or the number of classes.
func (s *splitter) addInduced() error {
	g := s.Group
	if len(s.Classes.Members) <= manyClasses || s.Classes.Exponent <= highOrder {
		return nil
	}
	abelian, err := g.LargeAbelian(s.job)
	// An induced character has the dimension |G|/|K|. It can be irreducible only if the square of that is below |G|.
	if err != nil || abelian.Order() <= g.N/abelian.Order() {
		return err
	}
	// The quotient of K by the trivial subgroup is K itself, with its characters numbered.
	k, err := g.Abelianize(s.job, abelian, g.Generate())
	if err != nil {
		return err
	}
	in := s.newInduction(k)
	met, induced := make([]bool, k.Size), &base{residues: make([]uint32, len(in.weights))}
	for number := range k.Size {
		if met[number] || markRelatives(g, k, number, met) <= highOrder {
			continue
		}
		if err := s.job.Err(); err != nil {
			return err
		}
		in.induce(induced.residues, number)
		if !s.isIrreducible(induced.residues) || s.holds(s.rows[s.linear.Size:], row{base: induced, power: 1}) {
			continue
		}
		if err := s.addFamily(induced.residues); err != nil {
			return err
		}
		induced.residues = make([]uint32, len(in.weights))
	}
	return nil
}

// markRelatives sets met for the character of k with the given number, for its Galois conjugates, and for its
// conjugates under those generators of g that normalize k. All these induce members of one family, so only one need
// be tried. It returns the order of the character.
func markRelatives(g *finite.Group, k *finite.Abelian, number int, met []bool) int {
	powers := []int{0}
	for power := number; power != 0; power = k.Add(power, number) {
		powers = append(powers, power)
	}
	for exponent, power := range powers {
		met[power] = met[power] || arith.GCD(exponent, len(powers)) == 1
	}
	for _, t := range g.Basic {
		if conjugate := k.Conj(g, number, t); conjugate >= 0 && !met[conjugate] {
			markRelatives(g, k, conjugate, met)
		}
	}
	return len(powers)
}

// An induction induces the characters of an abelian subgroup K to the whole group, modulo p.
type induction struct {
	field
	k         *finite.Abelian
	classes   []int32  // the class in the whole group of each element of K
	roots     []uint32 // the roots of unity of the exponent of K
	weights   []uint32 // |G|/(|K|·|C|) for each class C
	exponents []int32  // scratch for the values of a character of K, as indices in roots
}

func (s *splitter) newInduction(k *finite.Abelian) *induction {
	in := &induction{field: s.field, k: k, exponents: make([]int32, k.Size)}
	for _, x := range k.Elements {
		in.classes = append(in.classes, s.Classes.Of[x])
	}
	for i := range k.Exponent {
		in.roots = append(in.roots, s.roots[i*(len(s.roots)/k.Exponent)])
	}
	for _, share := range s.shares {
		in.weights = append(in.weights, s.mul(uint32(s.Group.N/k.Size), share))
	}
	return in
}

// induce sets chi to the character that is induced from the character of K with the given number.
// Its value on a class C is weights[C] times the sum of the given character over the elements of K in C.
func (in *induction) induce(chi []uint32, number int) {
	clear(chi)
	in.k.Pairs(in.exponents, number)
	for i, c := range in.classes {
		chi[c] = in.add(chi[c], in.roots[in.exponents[i]])
	}
	for c, weight := range in.weights {
		chi[c] = in.mul(chi[c], weight)
	}
}

// isIrreducible reports whether an induced character has norm 1. Its norm is at most the index of the subgroup,
// and so below p, which makes the test modulo p exact.
func (s *splitter) isIrreducible(chi []uint32) bool {
	var sum uint64
	for c, v := range chi {
		sum += uint64(s.mul(v, chi[s.inverse[c]])) * uint64(len(s.Classes.Members[c]))
	}
	return sum%s.p == uint64(s.Group.N)
}
