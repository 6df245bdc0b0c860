package corep

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
)

// families has a line for each crystallographic point group, followed by its black-and-white groups.
const families = `1
-1 -1'
2 2'
m m'
2/m 2'/m 2/m' 2'/m'
222 2'2'2
mm2 m'm2' m'm'2
mmm m'mm m'm'm m'm'm'
4 4'
-4 -4'
4/m 4'/m 4/m' 4'/m'
422 4'22' 42'2'
4mm 4'm'm 4m'm'
-42m -4'2'm -4'2m' -42'm'
4/mmm 4/m'mm 4'/mm'm 4'/m'm'm 4/mm'm' 4/m'm'm'
3
-3 -3'
32 32'
3m 3m'
-3m -3'm -3'm' -3m'
6 6'
-6 -6'
6/m 6'/m 6/m' 6'/m'
622 6'22' 62'2'
6mm 6'mm' 6m'm'
-6m2 -6'm'2 -6'm2' -6m'2'
6/mmm 6/m'mm 6'/mmm' 6'/m'mm' 6/mm'm' 6/m'm'm'
23
m-3 m'-3'
432 4'32'
-43m -4'3m'
m-3m m'-3'm m-3m' m'-3'm'`

// List returns the symbols of the 122 magnetic point groups. Each of the 32 ordinary ones is followed by its grey
// group, and then by the black-and-white groups that derive from it, of which there are 58 in all.
func List() []string {
	var symbols []string
	for line := range strings.Lines(families) {
		family := strings.Fields(line)
		symbols = append(symbols, slices.Insert(family, 1, family[0]+"1'")...)
	}
	return symbols
}

// Lookup returns the magnetic point group with a Hermann–Mauguin symbol, such as "4/mm'm'", "m-3m1'" or "-3m".
// A prime marks an operation that is combined with time reversal. The suffix "1'", which may follow any point group of
// the catalog, adds time reversal itself. A "*" at the end gives the double group, in which time reversal squares to
// the full turn. An unknown symbol gets [qgroup.ErrNotFound].
//
// The positions of a symbol refer to the axes of the catalog, so "4'/mm'm" and "4'/mmm'" are one group in two
// orientations. Each call returns a new Group, and the corepresentations of two of them cannot be combined.
func Lookup(name string, options ...qgroup.Option) (*Group, error) {
	j := bridge.Job(job.Defaults, options)
	symbol, star := naming.Fold(name), ""
	if strings.Count(symbol, "*") == 1 {
		symbol, star = strings.Replace(symbol, "*", "", 1), "*"
	}
	symbol = overbar.ReplaceAllString(symbol, "-$1$2")
	m, err := bySymbol(j, symbol, star)
	if errors.Is(err, job.ErrNotFound) {
		return nil, fmt.Errorf("magnetic point group %s %w; %s",
			naming.Quote(name), job.ErrNotFound, suggest(j, symbol))
	}
	if err != nil {
		return nil, fmt.Errorf("magnetic point group %s: %w", naming.Quote(name), err)
	}
	m.Title = symbol + star
	return asGroup(m, nil)
}

var (
	// overbar matches \bar3 and 3bar, which both mean -3.
	overbar = regexp.MustCompile(`\\bar([1346])|([1346])bar`)
	// position matches one position of a symbol: an axis such as -4', a mirror, or an axis with the mirror across it,
	// such as 4/m'. The first submatch is the axis, and the second is the mirror after the slash. Each axis or mirror,
	// with its prime, is called a mark.
	position = regexp.MustCompile(`(-?[12346]'?)(?:/(m'?))?|m'?`)
)

// suggest returns the hint for the error about an unknown symbol. The symbol may be in another setting, so it drops
// each position 1, and tries the cyclic shifts of the rest. If none is known, the hint lists the nearest symbols.
func suggest(j *job.Job, symbol string) string {
	marks := slices.DeleteFunc(position.FindAllString(symbol, -1), func(mark string) bool { return mark == "1" })
	for i := 0; i < len(marks) && isSymbol(symbol); i++ {
		turned := strings.Join(slices.Concat(marks[i:], marks[:i]), "")
		if _, err := bySymbol(j, turned, ""); err == nil {
			return "in the axes of the catalog it is " + turned
		}
	}
	return "the nearest are " + naming.Nearest(symbol, List())
}

// isSymbol reports whether a text consists of one to three positions.
func isSymbol(text string) bool {
	return text != "" && position.ReplaceAllString(text, "") == "" && len(position.FindAllString(text, -1)) <= 3
}

// bySymbol returns the ordinary, grey or black-and-white group of a symbol in normalized spelling.
// The argument star is "*" for the double group, and otherwise empty.
func bySymbol(j *job.Job, symbol, star string) (*innercorep.Group, error) {
	plain, grey := strings.CutSuffix(symbol, "1'")
	grey = grey && plain != "-" // -1' is the inversion with time reversal, a black-and-white group
	if grey {
		symbol = cmp.Or(strings.TrimSuffix(plain, "."), "1")
	}
	g, err := fromCatalog(j, strings.ReplaceAll(symbol, "'", "")+star)
	switch primed := strings.Contains(symbol, "'"); {
	case err != nil:
		return nil, err
	case g.Space() == nil || grey && primed:
		return nil, job.ErrNotFound
	case grey:
		return innercorep.Grey(j, g, g.Space().FullTurn())
	case !primed:
		return innercorep.Ordinary(j, g), nil
	}
	flags, err := primedGenerators(j, symbol)
	if err != nil {
		return nil, err
	}
	return innercorep.BlackAndWhite(j, g, flags, labelHalf)
}

// primedGenerators reports for each generator of a symbol's point group whether it is combined with time reversal.
//
// The symbol names only a few operations, which need not be the generators. But the map that is −1 on the reversed
// operations and +1 on the others is a real irrep of dimension 1. So it looks for such an irrep, other than the trivial
// one, with the signs of the symbol, and reads the generators off that. If there is none, the error is ErrNotFound.
func primedGenerators(j *job.Job, symbol string) ([]bool, error) {
	g, err := fromCatalog(j, strings.ReplaceAll(symbol, "'", ""))
	if err != nil {
		return nil, err
	}
	irreps, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	signs := readSigns(g, symbol)
	for _, r := range irreps.List[1:] {
		fits := r.Dim == 1 && r.Character().Indicator == 1 && signs != nil
		for x, sign := range signs {
			fits = fits && real(irreps.Table.Value(r.Row, x))*sign > 0
		}
		if !fits {
			continue
		}
		flags := make([]bool, len(g.Generators))
		for s, x := range g.Generators {
			flags[s] = real(irreps.Table.Value(r.Row, x)) < 0
		}
		return flags, nil
	}
	return nil, job.ErrNotFound
}

// readSigns maps the element of g for each mark of a symbol to −1 if the mark is primed, and to +1 if not.
// It returns nil if the text is no symbol, or if g lacks one of the operations.
func readSigns(g *core.Group, symbol string) map[int]float64 {
	if !isSymbol(symbol) {
		return nil
	}
	positions, signs := position.FindAllStringSubmatch(symbol, -1), map[int]float64{}
	for i, axis := range axes(g, positions) {
		for _, mark := range []string{cmp.Or(positions[i][1], positions[i][0]), positions[i][2]} {
			if mark == "" {
				continue
			}
			x := slices.IndexFunc(g.Space().Operations, operation(mark, axis).Same)
			if x < 0 {
				return nil
			}
			signs[x] = float64(1 - 2*strings.Count(mark, "'"))
		}
	}
	return signs
}

// axes returns the direction of the axis, or of the mirror's normal, for each position of a symbol of g.
// Each position is given with its submatches.
func axes(g *core.Group, positions [][]string) [][3]float64 {
	x, y, z, diagonal := [3]float64{1, 0, 0}, [3]float64{0, 1, 0}, [3]float64{0, 0, 1}, [3]float64{1, 1, 0}
	directions := [][3]float64{z, x, y} // trigonal and hexagonal, and any symbol with one position
	switch n := len(positions); {
	case n > 1 && fold(positions[1][0]) == 3: // cubic
		directions = [][3]float64{z, {1, 1, 1}, diagonal}
	case n == 3 && fold(positions[0][0]) == 2: // orthorhombic
		directions = [][3]float64{x, y, z}
	case fold(positions[0][0]) == 4: // tetragonal
		directions[2] = diagonal
	case g.Title == "C3v":
		directions[1] = y // the catalog's mirror is the plane xz
	}
	return directions[:len(positions)]
}

// fold returns n for a mark n or -n, an n-fold axis. For a mirror it returns 2, since that is a half turn times the
// inversion.
func fold(mark string) int {
	if digit := strings.TrimPrefix(mark, "-")[0]; digit != 'm' {
		return int(digit - '0')
	}
	return 2
}

// operation returns the operation that a mark such as 4, -3 or m stands for, about an axis of any length.
func operation(mark string, axis [3]float64) action.Operation {
	sin, cos := math.Sincos(math.Pi / float64(fold(mark)))
	sin /= math.Sqrt(axis[0]*axis[0] + axis[1]*axis[1] + axis[2]*axis[2])
	return action.Operation{
		Quaternion: [4]float64{cos, sin * axis[0], sin * axis[1], sin * axis[2]},
		Improper:   mark[0] == '-' || mark[0] == 'm',
	}
}
