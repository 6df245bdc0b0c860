package molecule

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/family/point"
)

// weights lists the standard atomic weights to five digits, each after its symbol. An element without such a weight has
// the mass of a long-lived isotope. D and T are the heavy isotopes of hydrogen.
const weights = `D 2.0141 T 3.016
H 1.008 He 4.0026 Li 6.94 Be 9.0122 B 10.81 C 12.011 N 14.007 O 15.999 F 18.998 Ne 20.18 Na 22.99 Mg 24.305 Al 26.982
Si 28.085 P 30.974 S 32.06 Cl 35.45 Ar 39.948 K 39.098 Ca 40.078 Sc 44.956 Ti 47.867 V 50.941 Cr 51.996 Mn 54.938
Fe 55.845 Co 58.933 Ni 58.693 Cu 63.546 Zn 65.38 Ga 69.723 Ge 72.63 As 74.922 Se 78.971 Br 79.904 Kr 83.798 Rb 85.468
Sr 87.62 Y 88.906 Zr 91.224 Nb 92.906 Mo 95.95 Tc 97.907 Ru 101.07 Rh 102.91 Pd 106.42 Ag 107.87 Cd 112.41 In 114.82
Sn 118.71 Sb 121.76 Te 127.6 I 126.9 Xe 131.29 Cs 132.91 Ba 137.33 La 138.91 Ce 140.12 Pr 140.91 Nd 144.24 Pm 144.91
Sm 150.36 Eu 151.96 Gd 157.25 Tb 158.93 Dy 162.5 Ho 164.93 Er 167.26 Tm 168.93 Yb 173.05 Lu 174.97 Hf 178.49 Ta 180.95
W 183.84 Re 186.21 Os 190.23 Ir 192.22 Pt 195.08 Au 196.97 Hg 200.59 Tl 204.38 Pb 207.2 Bi 208.98 Po 208.98 At 209.99
Rn 222.02 Fr 223.02 Ra 226.03 Ac 227.03 Th 232.04 Pa 231.04 U 238.03 Np 237.05 Pu 244.06 Am 243.06 Cm 247.07 Bk 247.07
Cf 251.08 Es 252.08 Fm 257.1 Md 258.1 No 259.1 Lr 262.11`

// Masses returns the mass of each atom from its species. An isotope such as 13C has its mass number. If a species is no
// element, the masses are nil, and the second result is the first atom of that kind.
func Masses(atoms []point.Atom) (masses []float64, unknown point.Atom) {
	table := strings.Fields(weights)
	for _, atom := range atoms {
		symbol := strings.TrimLeft(atom.Species, "0123456789")
		at := slices.Index(table, symbol)
		if at < 0 || at%2 == 1 {
			return nil, atom
		}
		mass, _ := strconv.ParseFloat(cmp.Or(strings.TrimSuffix(atom.Species, symbol), table[at+1]), 64)
		masses = append(masses, mass)
	}
	return masses, unknown
}
