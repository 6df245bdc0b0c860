package chartab

import (
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/arith"
)

// Class sums are slow to tell many Galois conjugates apart, since their minimal
// polynomials are long. Induction pays for characters above this order.
const highOrder = 32

// addInduced adds the irreducible characters that those of high order of a large abelian subgroup induce.
func (s *splitter) addInduced() error {
	g := s.Group
	if len(s.Classes.Members) <= manyClasses || s.Classes.Exponent <= highOrder {
		return nil
	}
	abelian, err := g.LargeAbelian(s.job)
	if err != nil || abelian.Order() <= g.N/abelian.Order() {
		return err
	}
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

// markRelatives marks a character of k with its conjugates, under Galois and under those
// generators that normalize k, since they induce one family. It returns its order.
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

// An induction takes the characters of an abelian subgroup K to the group.
type induction struct {
	field
	k         *finite.Abelian
	classes   []int32  // of the elements of K
	roots     []uint32 // of its exponent
	weights   []uint32 // |G|/(|K|·|C|) for each class C
	exponents []int32  // room for a character of K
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

// induce sets chi to the character that one of K induces.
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

// isIrreducible reports whether an induced character has norm 1. The norm is at most the index, and so its own residue.
func (s *splitter) isIrreducible(chi []uint32) bool {
	var sum uint64
	for c, v := range chi {
		sum += uint64(s.mul(v, chi[s.inverse[c]])) * uint64(len(s.Classes.Members[c]))
	}
	return sum%s.p == uint64(s.Group.N)
}
