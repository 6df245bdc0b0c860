package groups

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/find"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A given is one section "irrep" or "rep" that has been read. The embedded generators holds the images that it
// gives, which may be those of any elements.
type given struct {
	section
	generators
	labels   []string // the label, and then its aliases
	elements []int    // the element of each image; nil for the generators of the group in turn
	mapped   bool     // it was written as GAP prints a homomorphism
}

const notImages = "a representation is given by matrices or permutations"

// readGiven reads a section such as "irrep 1' = omega: S = 1, T = E(3)", and makes its constants known to the later
// sections.
//
// Two lines that each hold a number may be two 1×1 matrices, and two that hold several may be the rows of one matrix.
// So it first takes each number for an image. If that fails, or gives the wrong number of images, it tries plain rows.
// If both readings fail, it returns the error that lies further on in the text.
func (b *bases) readGiven(part section) (*given, error) {
	labels := strings.Split(part.argument, "=")
	for i, label := range labels {
		labels[i] = strings.TrimSpace(label)
		if labels[i] == "" || i > 0 && part.key == "rep" {
			return nil, part.body.Invalid(part.start, `expected a label, as in "`+part.key+` 3:"`)
		}
	}
	b.later = part.body.End
	g, s, err := b.tryGiven(part, true)
	fits := func(g *given) bool { return g.elements != nil || g.count() == len(b.Group.Generators) }
	if errors.Is(err, job.ErrInvalid) || err == nil && !fits(g) {
		inRows, other, rowsErr := b.tryGiven(part, false)
		if rowsErr == nil && (err != nil || fits(inRows)) || rowsErr != nil && err != nil && other.Pos >= s.Pos {
			g, s, err = inRows, other, rowsErr
		}
	}
	if err != nil {
		return nil, err
	}
	g.labels = labels
	b.Warnings = append(b.Warnings, s.numbers.Doubts()...)
	b.scope = s.numbers.Scope.Constants(b.scope)
	return g, nil
}

// count returns the number of matrices or permutations.
func (g *generators) count() int { return len(g.matrices) + len(g.images) }

// tryGiven reads the body of a section once. If scalars is true, a number ends with its line and no plain rows are
// read. A number that is an image stands for a multiple of the identity. The script is returned even after an error,
// to show how far it got.
func (b *bases) tryGiven(part section, scalars bool) (*given, *script, error) {
	raw := part.body.Ahead()
	k := takeKind(raw)
	s := b.newScript(raw, k)
	s.lookup, s.numbers.Scalars = nil, scalars
	s.numbers.IsElement = func(name string) bool { return b.element(name) >= 0 }
	g := &given{section: part}
	if k == presentation || k == table {
		return nil, s, raw.Invalid(part.start, notImages)
	}
	items, err := b.readImages(s, g)
	if err != nil || items == nil {
		return g, s, err
	}
	dim := matrixSize(items)
	for i, it := range items {
		if it.isNumber() {
			// Beside matrices, I is the identity as often as it is i.
			if dim > 1 && imag(it.value.Z) != 0 && real(it.value.Z) == 0 &&
				strings.Contains(s.Part(it.at, s.End).Statement(), "I") {
				return nil, s, s.Invalid(it.at, `I is ambiguous here; write eye(n) or i*eye(n)`)
			}
			m, err := s.numbers.Identity(dim, it.value.Value)
			if err != nil {
				return nil, s, err
			}
			items[i].value.Matrices = []hybrid.Matrix{m}
		}
	}
	g.generators, err = s.generators(items)
	if err == nil {
		err = g.settle(b.Job, k)
	}
	if err == nil && g.elements != nil && len(g.elements) != g.count() {
		err = s.Invalid(items[0].at, counted(g.count(), "image")+" for "+counted(len(g.elements), "element"))
	}
	return g, s, err
}

// readImages reads the statements of a section, returns those that are images, and sets g.elements. The section has
// one of these forms, and may also define helpers, whose names are no elements:
//
//	(1,2), (1,2,3)                    an image for each generator in turn
//	S = (1,2), S*T = (2,3)            each image after its element
//	[ S, T ] -> [ (1,2), (1,2,3) ]    as GAP prints a homomorphism
func (b *bases) readImages(s *script, g *given) (items []item, err error) {
	s.Skip()
	g.elements, err = b.readSource(s)
	g.mapped = g.elements != nil
	var helpers []item
	for s.skipSeparators(); err == nil && s.Peek() != text.End; s.skipSeparators() {
		start := s.Pos
		x, d := b.readElement(s)
		it, found, unread := s.value(d)
		it.at = start
		if err := cmp.Or(unread, s.define(it), s.spend(1)); err != nil {
			// If an equals sign follows, the likely fault is that the text before it is no element.
			left, _, named := strings.Cut(s.Part(start, s.End).Head(), "=")
			if named && d.Name == "" && !strings.ContainsAny(left, "\n[{") {
				return nil, b.noElement(s, start, left)
			}
			return nil, err
		}
		switch {
		case !found:
			continue
		case it.presentation != nil:
			return nil, s.Invalid(start, notImages)
		case x < 0 && d.Name != "":
			helpers = append(helpers, it)
			err = s.spend(costly)
			continue
		case slices.Contains(g.elements, x):
			return nil, s.Invalid(start, "this element has a matrix already")
		case x >= 0:
			g.elements = append(g.elements, x)
		}
		items = append(items, it)
		if g.elements != nil && (g.mapped && x >= 0 || !g.mapped && (len(g.elements) != len(items) || it.size() > 1)) {
			return nil, s.Invalid(start,
				`it is ambiguous whose matrix this is: write "element =" before each one, or before none`)
		}
	}
	if err != nil {
		return nil, err
	}
	// A definition that nothing uses is probably an image under a mistyped name. An unused number is let through if a
	// later section uses it, or if it looks like a constant and there are enough images.
	for _, it := range helpers {
		if it.isNumber() && b.isUsedLater(it.name) {
			continue
		}
		if !s.isHelper(it) && (!it.isNumber() || mayBeGenerator(it) || len(items) < len(b.Group.Generators)) {
			return nil, b.noElement(s, it.at, it.name)
		}
	}
	return items, nil
}

// noElement returns the error for a name, at the position at, that should be an element of the group and is none.
func (b *bases) noElement(s *script, at int, name string) error {
	if err := b.checkBase(name); err != nil {
		return s.Invalid(at, err.Error())
	}
	return s.Invalid(at, naming.Quote(strings.TrimSpace(name))+" is no element of the group; its generators are "+
		strings.Join(b.Group.GeneratorNames, ", "))
}

// readElement consumes an element with its equals sign, such as "S*T =" or "(1,2) =", or any other definition, if one
// comes next. It returns the element x, or −1 if the name is none, and the definition, which is zero if there is none.
func (b *bases) readElement(s *script) (x int, d text.Definition) {
	line, _, _ := strings.Cut(s.Head(), "\n")
	if left, _, named := strings.Cut(line, "="); named && !nestedStart().MatchString(left) {
		// The name of an element may have LaTeX in it, so try it as it was written first.
		for _, name := range []string{s.Written(s.Pos, s.Pos+len(left)), left} {
			name = strings.TrimRight(name, ": \t")
			if x := b.element(name); x >= 0 {
				s.Pos += len(left) + len("=")
				s.Skip()
				return x, text.Definition{Name: strings.TrimRight(left, ": \t"), Sign: "="}
			}
		}
	}
	d = s.Definition()
	if d.Name == "" {
		return -1, d
	}
	d.Sign = "="
	return b.element(d.Name), d
}

var (
	// numberedGenerator matches G.2, the second generator in GAP and Magma. Its submatch is the number.
	numberedGenerator = text.Pattern(`^\w+\.(\d{1,6})$`)
	// bareCycle matches the start of a cycle outside any call, and hasZero a point 0.
	bareCycle = text.Pattern(`^\s*\(\s*\d`)
	hasZero   = text.Pattern(`\b0\b`)
)

// checkBase refuses a name that is cycles without a 0, if the text of the group counted its points from 0. Such cycles
// may count from 0 too, or from 1, as the names of elements always do.
func (b *bases) checkBase(name string) error {
	if b.fromZero && bareCycle().MatchString(name) && !hasZero().MatchString(name) {
		return errors.New("these cycles are ambiguous, " +
			"since the group counts from 0 and the names of elements from 1; " +
			"write a word, or SymPy's Permutation(…)")
	}
	return nil
}

// element is like findElement, but returns −1 in the place of an error.
func (b *bases) element(name string) int {
	x, err := b.findElement(name)
	if err != nil {
		return -1
	}
	return x
}

// findElement returns the element that a name, a word, cycles or G.2 stands for in this file.
// It reverses a word if the file multiplies in the other order than this library.
func (b *bases) findElement(name string) (int, error) {
	g, read := b.Group, find.Element
	if b.isReversed() {
		read = find.ElementFromRight
	}
	if err := b.checkBase(name); err != nil {
		return 0, fmt.Errorf("%w: %w", job.ErrInvalid, err)
	}
	x, err := read(g, name)
	if err == nil {
		return x, nil
	}
	if match := numberedGenerator().FindStringSubmatch(name); match != nil {
		if k, _ := strconv.Atoi(match[1]); 1 <= k && k <= len(g.Generators) {
			return g.Generators[k-1], nil
		}
	}
	return 0, err
}
