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

// A given is the content of one section of an irrep or of another representation.
type given struct {
	section
	generators
	labels   []string
	elements []int // nil for the generators of the group in turn
	mapped   bool  // it was written as GAP prints a homomorphism
}

const notImages = "a representation is given by matrices or permutations"

// readGiven reads a section. Numbers stand for 1×1 matrices, unless only plain rows make sense of them.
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

func (g *generators) count() int { return len(g.matrices) + len(g.images) }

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
			if dim > 1 && imag(it.value.Z) != 0 && real(it.value.Z) == 0 && strings.Contains(s.Part(it.at, s.End).Statement(), "I") {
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

// readImages reads the statements of a section, either one for each generator in turn or each after "element =".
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
			if left, _, named := strings.Cut(s.Part(start, s.End).Head(), "="); named && d.Name == "" && !strings.ContainsAny(left, "\n[{") {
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
			return nil, s.Invalid(start, `it is ambiguous whose matrix this is: write "element =" before each one, or before none`)
		}
	}
	if err != nil {
		return nil, err
	}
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

func (b *bases) noElement(s *script, at int, name string) error {
	if err := b.checkBase(name); err != nil {
		return s.Invalid(at, err.Error())
	}
	return s.Invalid(at, naming.Quote(strings.TrimSpace(name))+" is no element of the group; its generators are "+strings.Join(b.Group.GeneratorNames, ", "))
}

// readElement consumes "element =" or a definition, if one comes next. The element is −1 if there is none.
func (b *bases) readElement(s *script) (x int, d text.Definition) {
	line, _, _ := strings.Cut(s.Head(), "\n")
	if left, _, named := strings.Cut(line, "="); named && !nestedStart().MatchString(left) {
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
	numberedGenerator = text.Pattern(`^\w+\.(\d{1,6})$`)
	bareCycle         = text.Pattern(`^\s*\(\s*\d`)
	hasZero           = text.Pattern(`\b0\b`)
)

// checkBase refuses cycles that may count from 0, as the group did, or from 1, as the names of its elements do.
func (b *bases) checkBase(name string) error {
	if b.fromZero && bareCycle().MatchString(name) && !hasZero().MatchString(name) {
		return errors.New("these cycles are ambiguous, since the group counts from 0 and the names of elements from 1; write a word, or SymPy's Permutation(…)")
	}
	return nil
}

// element returns the one that a name in the file stands for, or −1.
func (b *bases) element(name string) int {
	x, err := b.findElement(name)
	if err != nil {
		return -1
	}
	return x
}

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
