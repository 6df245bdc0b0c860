package cif

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/qgroup/qgroup/internal/read/text"
)

// elements returns the symbols of the elements, by ascending atomic number.
var elements = sync.OnceValue(func() []string {
	return strings.Fields(`H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar
		K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr
		Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe
		Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn
		Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv Ts Og`)
})

// leadingLetters matches the letters at the start of a name, and the mass number of an isotope before them.
var leadingLetters = text.Pattern(`^(\d*)([A-Za-z]+)`)

// gaussianIsotope matches the mass number in a name as the program Gaussian writes it, such as H(Iso=2).
var gaussianIsotope = text.Pattern(`(?i)\bIso=(\d+)`)

// species returns the species that the name of an atom stands for: its leading letters, capitalized as the symbol of an
// element is. So Cl, CL2, cl_a and the atomic number 17 all give Cl. Isotopes such as D and 13C are species of their
// own, and so is any name that is neither letters nor an atomic number.
func species(name string) string {
	if z, err := strconv.ParseFloat(name, 64); err == nil {
		if z == math.Round(z) && 1 <= z && z <= float64(len(elements())) {
			return elements()[int(z)-1]
		}
		return name
	}
	parts := leadingLetters().FindStringSubmatch(name)
	if parts == nil {
		return name
	}
	massNumber, letters := parts[1], parts[2]
	symbol := strings.ToUpper(letters[:1]) + strings.ToLower(letters[1:])
	// Chemists tell the sites of H, C, N and O apart by a second letter, as in Ha, Hb and OW. Drop that letter, unless
	// the two make the symbol of an element.
	if len(symbol) == 2 && strings.Contains("HCNO", symbol[:1]) && !slices.Contains(elements(), symbol) {
		symbol = symbol[:1]
	}
	if stated := gaussianIsotope().FindStringSubmatch(name); stated != nil {
		massNumber = stated[1]
	}
	if massNumber+symbol == "2H" {
		return "D"
	}
	return massNumber + symbol
}

// siteSpecies returns the species for the type symbol or the label of a site in a CIF file. That is the element with
// which the name starts, as in Fe3+, Si1A, AlM2, OH and CA1. Mineralogists call the oxygen of water Wat. Two capitals
// may also be an element and a letter for the site, as CA is for carbon, and the formula decides that if it can.
// A name that starts with no element, such as T1, gives its letters.
func siteSpecies(name string, formula map[string]float64) string {
	letters := species(name)
	if letters == "" || !text.IsLatin(rune(name[0])) {
		return letters
	}
	one, two := letters[:1], letters[:min(2, len(letters))]
	isSuffixed := !strings.HasPrefix(name, two) // the second letter is a capital
	switch {
	case strings.HasPrefix(letters, "Wat"):
		return "O"
	case isSuffixed && formula[one] > 0 && formula[two] == 0:
		return one
	case slices.Contains(elements(), two):
		return two
	case slices.Contains(elements(), one), one == "D":
		return one
	}
	return letters
}

// isAtomicNumber reports whether z is the atomic number of the element that a name stands for.
func isAtomicNumber(z float64, name string) bool {
	return z >= 1 && z == float64(slices.Index(elements(), species(name))+1)
}

// areSerialNumbers reports whether there are three or more names, and they are 1, 2, 3 and so on.
// Such names only count the atoms, and are no atomic numbers.
func areSerialNumbers(names []string) bool {
	for i, name := range names {
		if name != strconv.Itoa(i+1) {
			return false
		}
	}
	return len(names) >= 3
}
