package catalog

import (
	"regexp"
	"strconv"
	"strings"
)

// A synonym is another way to write the names of some groups of the catalog. If a folded name matches form, then rename
// turns the parts that the form captures into the catalog's own folded name, which the grammar then reads.
type synonym struct {
	form   *regexp.Regexp
	rename func(parts []string) (string, error)
}

// synonyms returns the constructors of GAP, Sage, Magma, SymPy, Mathematica and Julia, and other spellings of the
// families. The first form that matches a name decides.
func synonyms() []synonym {
	return []synonym{
		{pattern(`(?:symmetricgroup|sym)<@(?:\[1\.\.)?#>`), prefixed("s")},
		{pattern(`(?:alternatinggroup|alt)<@(?:\[1\.\.)?#>`), prefixed("a")},
		{pattern(`cyclic(?:permutation)?group<@#>`), prefixed("c")},
		{pattern(`trivialgroup(?:is[a-z]+)?|abeliangroup@\[\]`), prefixed("c1")},
		{pattern(`kleinfourgroup`), prefixed("c2xc2")},
		{pattern(`abeliangroup@<([0-9]+(?:,[0-9]+)*)>`), abelianName},
		{pattern(`dihedralgroup\[#\]`), prefixed("d")},
		{pattern(`dihedralgroup(@)#`), byOrderOrIndex(2, "D", 1, "Sage, Magma, SymPy and Mathematica")},
		{pattern(`dicyclicgroup(@)#`), byOrderOrIndex(4, "Q", 4, "Sage and Magma")},
		{pattern(`dic#`), dicyclicName},
		{pattern(`quaterniongroup`), prefixed("q8")},
		{pattern(`quaterniongroup<@#>`), prefixed("q")},
		{pattern(`speciallineargroup@(.+)`), prefixed("sl")},
		{pattern(`projectivespeciallineargroup@(.+)`), prefixed("psl")},
		{pattern(`sl2(?:,?g?f)?#`), prefixed("sl2,")},
		{pattern(`psl2(?:,?g?f)?#`), prefixed("psl2,")},
		{pattern(`sl2,?z/?#z?|gamma#'|gammaprime#|gamma#prime`), prefixed("gamma'")},
		{pattern(`psl2,?z/?#z?`), prefixed("gamma")},
		{pattern(`(?:\\bar|\\overline)#(\*?)|#bar(\*?)|c([0-9]*[13579])i(\*?)`), prefixed("-")},
	}
}

// prefixed returns a rename function that joins the captured parts and puts the prefix before them.
func prefixed(prefix string) func([]string) (string, error) {
	return func(parts []string) (string, error) { return prefix + strings.Join(parts, ""), nil }
}

// abelianName turns a list of orders such as "2,4" into "c2xc4".
func abelianName(parts []string) (string, error) {
	return "c" + strings.ReplaceAll(parts[0], ",", "xc"), nil
}

// dicyclicName turns the n of Dicn into the name of Q4n.
func dicyclicName(parts []string) (string, error) {
	return "q" + strconv.Itoa(4*number(parts[0])), nil
}

// byOrderOrIndex returns the rename function for a constructor whose argument means different things in different
// systems. Member k of its family has the order step·k, and the catalog calls it by letter and the number scale·k.
// GAP takes the order as the argument, and some other systems take k. The text others lists them for the error message.
//
// A filter before the argument shows that the call is GAP's. An argument that is no multiple of step can only be k.
// Any other call is refused as ambiguous.
func byOrderOrIndex(step int, letter string, scale int, others string) func([]string) (string, error) {
	return func(parts []string) (string, error) {
		isGAP, n := parts[0] != "", number(parts[1])
		byOrder := letter + strconv.Itoa(n/step*scale)
		byIndex := letter + strconv.Itoa(n*scale)
		switch {
		case isGAP && n%step != 0:
			return "", notFound("GAP takes the order, which must be a multiple of %d", step)
		case isGAP:
			return strings.ToLower(byOrder), nil
		case n%step != 0:
			return strings.ToLower(byIndex), nil
		}
		return "", notFound("it has order %d in GAP, and %d in %s; write %s for the first, or %s for the second",
			n, step*n, others, byOrder, byIndex)
	}
}
