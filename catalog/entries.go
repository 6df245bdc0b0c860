package catalog

import (
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
)

// A builder makes a new copy of one group, with its labels and bases.
type builder func(*job.Job) (*core.Group, error)

// An Entry describes one group of the catalog.
type Entry struct {
	Name    string   // the canonical name, which the group's String method returns
	Aliases []string // other names that [Lookup] knows it by
	Note    string   // what the group is or, if it stands for a family, what that family is
}

// An entry is the description of a group together with its builder. Its Name is the key of the cache, so two different
// groups must never have the same Name.
type entry struct {
	Entry
	build builder
}

// A pointGroup describes a point group: it is an axial or a polyhedral. It builds that group, or its double group.
type pointGroup interface {
	build(j *job.Job, double bool) (*core.Group, error)
}

// pointEntry returns the entry of a point group or, with a star added to each name, of its double group.
// The first of the names is the canonical one.
func pointEntry(p pointGroup, double bool, names []string) entry {
	e := entry{Entry{names[0], names[1:], "point group"}, func(j *job.Job) (*core.Group, error) {
		g, err := p.build(j, double)
		if err != nil {
			return nil, err
		}
		return withKoster(g, names[0]), nil
	}}
	if double {
		e.Entry = Entry{Name: names[0] + "*", Note: "double group of " + names[0]}
		for _, name := range names[1:] {
			e.Aliases = append(e.Aliases, name+"*")
		}
		if names[0] == "O" || names[0] == "Oh" {
			e.Aliases = append(e.Aliases, names[0]+"^D")
		}
	}
	return e
}

// pointEntries returns the entries of the 32 crystallographic point groups, of the second settings -4m2 and -6m2 of
// D2d and D3h, and of I and Ih. If double is set, it returns the entries of their double groups instead.
func pointEntries(double bool) (entries []entry) {
	add := func(p pointGroup, names string) {
		entries = append(entries, pointEntry(p, double, strings.Fields(names)))
	}
	add(newAxial("C", 1), "C1 1 Z1")
	add(newAxial("Ci", 1), "Ci -1 C1i")
	add(newAxial("C", 2), "C2 2 Z2")
	add(newAxial("Ch", 1), "Cs m C1h")
	add(newAxial("Ch", 2), "C2h 2/m")
	add(newAxial("D", 2), "D2 222")
	add(newAxial("Cv", 2), "C2v mm2")
	add(newAxial("Dh", 2), "D2h mmm 2/m2/m2/m")
	add(newAxial("C", 4), "C4 4 Z4")
	add(newAxial("Ci", 2), "-4")
	add(newAxial("Ch", 4), "C4h 4/m")
	add(newAxial("D", 4), "D4 422")
	add(newAxial("Cv", 4), "C4v 4mm")
	add(newAxial("Dd", 2), "D2d -42m")
	add(newAxial("Dd", 2).turned(1), "-4m2")
	add(newAxial("Dh", 4), "D4h 4/mmm 4/m2/m2/m")
	add(newAxial("C", 3), "C3 3 Z3")
	add(newAxial("Ci", 3), "C3i -3")
	add(newAxial("D", 3), "D3 32")
	add(newAxial("Cv", 3), "C3v 3m")
	add(newAxial("Dd", 3), "D3d -3m -32/m")
	add(newAxial("C", 6), "C6 6 Z6")
	add(newAxial("Ch", 3), "C3h -6")
	add(newAxial("Ch", 6), "C6h 6/m")
	add(newAxial("D", 6), "D6 622")
	add(newAxial("Cv", 6), "C6v 6mm")
	add(newAxial("Dh", 3), "D3h -62m")
	add(newAxial("Dh", 3).turned(3), "-6m2")
	add(newAxial("Dh", 6), "D6h 6/mmm 6/m2/m2/m")
	add(polyhedral{family: 'T'}, "T 23")
	add(polyhedral{family: 'T', centre: true}, "Th m-3 m3 2/m-3")
	add(polyhedral{family: 'O'}, "O 432")
	add(polyhedral{family: 'O', alternating: true}, "Td -43m")
	add(polyhedral{family: 'O', centre: true}, "Oh m-3m m3m 4/m-32/m")
	add(polyhedral{family: 'I'}, "I 532 235")
	add(polyhedral{family: 'I', centre: true}, "Ih -5-3m m-3-5 -53m")
	return entries
}

// largestDegree is the largest n for which the catalog has Sn and An.
const largestDegree = 8

// fixedEntries returns the entries whose basic names are listed one by one. They are the groups that belong to no basic
// family, and the members that have further spellings or bases of their own.
func fixedEntries() (entries []entry) {
	add := func(names, note string, build builder) {
		all := strings.Fields(names)
		entries = append(entries, entry{Entry{all[0], all[1:], note}, build})
	}
	add("Q8", "the quaternion group, as in the paper", paperQ8)
	add("Q16", "generalized quaternion group, as in the paper", paperQ16)
	add("Q32", "generalized quaternion group, as in the paper", paperQ32)
	add("32.42 G3242", "(Q8×Q8)/{(1,1),(−1,−1)}, as in the paper", paper3242)
	for n := 1; n <= largestDegree; n++ {
		add("S"+strconv.Itoa(n), "symmetric group", func(j *job.Job) (*core.Group, error) { return symmetric(j, n) })
	}
	for n := 1; n <= largestDegree; n++ {
		switch n {
		case 4:
			add("A4 A4-real", "alternating group, with a real triplet", a4(halfTurnX+shift))
			add("A4-T A4(T) A4-T-diagonal A4T-diagonal", "A4 with T diagonal", a4(magic+clock))
		case 5:
			add("A5", "alternating group", a5)
		default:
			add("A"+strconv.Itoa(n), "alternating group", func(j *job.Job) (*core.Group, error) {
				return alternating(j, n)
			})
		}
	}
	add("2T T' Tprime SL(2,3)", "binary tetrahedral group", binaryTetrahedral)
	add("2O O'", "binary octahedral group", binary(polyhedral{family: 'O'}, "E1/2", "E5/2"))
	add("2I I' SL(2,5)", "binary icosahedral group", binary(polyhedral{family: 'I'}))
	add("T7", "Frobenius group of order 21", semidirect{7, 3, 2}.build)
	add("T13", "Frobenius group of order 39", semidirect{13, 3, 3}.build)
	psl27, sigma36, sigma72, sigma216, sigma360 := sigmaGroups()
	add("PSL(2,7) PSL2(7) Sigma(168)", "simple subgroup of SU(3)", psl27)
	add("Sigma(36x3) Sigma(36phi) Sigma(108)", "subgroup of SU(3)", sigma36)
	add("Sigma(72x3) Sigma(72phi)", "subgroup of SU(3)", sigma72)
	add("Sigma(216x3) Sigma(216phi) Sigma(648)", "subgroup of SU(3)", sigma216)
	add("Sigma(360x3) Sigma(360phi) Sigma(1080)", "subgroup of SU(3)", sigma360)
	add("H4", "hypercubic group", hypercubic)
	return append(append(entries, pointEntries(false)...), pointEntries(true)...)
}

// List returns the entries of the catalog. An infinite family is represented by one member, whose Note describes it.
func List() []Entry {
	var list []Entry
	for _, e := range fixedEntries() {
		list = append(list, e.Entry)
	}
	for _, b := range tBases {
		list = append(list, b.entry().Entry)
	}
	return append(list,
		Entry{"C5", []string{"Z5"}, "Cn or Zn, for any n; likewise Cnv, Cnh and their double groups"},
		Entry{"D5", nil, "Dn, of order 2n, for any n; likewise Dnh, Dnd and their double groups"},
		Entry{"-8", nil, "-n, for any n, and its double group; -8 and -12 are the rotoreflection groups S8 and S12"},
		Entry{"-5", []string{"C5i"}, "-n for odd n; -5 is the rotoreflection group S10"},
		Entry{"Q12", []string{"Dic3"}, "Qn, of order n, for any multiple n of 4; Dicn is Q4n"},
		Entry{"Delta(27)", nil, "Delta(3n²), for any n ≥ 2"},
		Entry{"Delta(96)", nil, "Delta(6n²), for any n ≥ 2"},
		Entry{"Sigma(18)", nil, "Sigma(2N²), for any N ≥ 2"},
		Entry{"Sigma(81)", nil, "Sigma(3N³), for any N ≥ 2"},
		Entry{"T19", []string{"Z19⋊Z3"}, "Tn, of order 3n, for any power n of a prime that is 1 modulo 3"},
		Entry{"C3:C8", []string{"Z3⋊Z8"}, "Zn ⋊ Zm, wherever only one such product is not abelian"},
		Entry{"SL(2,7)", nil, "SL(2,q), for any prime q"},
		Entry{"PSL(2,11)", nil, "PSL(2,q), for any prime q"},
		Entry{"Gamma4", nil, "the finite modular group PSL(2,Z_N), for N up to 7"},
		Entry{"Gamma'4", nil, "its double cover SL(2,Z_N), for N up to 7"},
		Entry{"Q8oQ8", []string{"CentralQ8(2)"}, "the central product of any number of copies of Q8"},
		Entry{"Pauli(1)", []string{"Pauli"}, "Pauli(n), the Pauli group of n qubits"},
		Entry{"A4xC3", []string{"A4xZ3"}, "the direct product of any entries"},
	)
}
