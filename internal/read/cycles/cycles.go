// Package cycles reads permutations from a tidied text: as cycles, and in the calls of other programs.
package cycles

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A Permutation has its points as they were written.
type Permutation struct {
	Name  string
	Cited bool // it stood by its name
	image map[int]int
	top   int // the largest point, which may be fixed
	last  int // the first point of the last cycle
}

// Equal reports whether both move the points alike.
func (perm Permutation) Equal(other Permutation) bool { return maps.Equal(perm.image, other.image) }

// A Parser reads the permutations of one text, which all count from 0 or all from 1.
type Parser struct {
	*text.Scanner
	Known    map[string][]Permutation
	FromZero bool // the text has shown that it counts from 0
	AnyBase  bool // it may do so in bare cycles too, where a 0 is otherwise taken for a slip

	calls     int // that are open
	size      int // that the innermost was told
	commas    bool
	bareBreak int // where a line break alone parted two permutations, or 0
	count     int
	degree    int

	narrowBreak int   // where one did that GAP may have made on a narrow screen, or 0
	lengths     []int // of the cycles
	unsorted    bool  // one does not start at its least point
}

// NewParser returns a parser that reads from s.
func NewParser(s *text.Scanner) *Parser {
	return &Parser{Scanner: s, Known: map[string][]Permutation{}}
}

// One reads a text that is one permutation, and returns its images, counting from 0.
func One(s *text.Scanner) ([]int, error) {
	p := NewParser(s)
	perm, err := p.nested(p.permutation)
	if err != nil {
		return nil, err
	}
	p.Skip()
	if p.Peek() != text.End {
		return nil, p.Unexpected("the end of the permutation")
	}
	images, err := p.Images([]Permutation{perm})
	if err != nil {
		return nil, err
	}
	return images[0], nil
}

// Images returns lists of one length that count from 0.
func (p *Parser) Images(perms []Permutation) ([][]int, error) {
	base, degree := 1, 1
	if p.FromZero {
		base = 0
	}
	for _, perm := range perms {
		degree = max(degree, perm.top+1-base)
	}
	if float64(degree)*float64(len(perms)+1) > 16*float64(p.Limits.WordLength) || len(perms) > p.Limits.WordLength/256 {
		return nil, p.Fail(job.ErrLimit, p.Pos, fmt.Sprintf("%d permutations of %d points are too many (Limits.WordLength)", len(perms), degree))
	}
	p.degree = degree
	lists := make([][]int, len(perms))
	for k, perm := range perms {
		lists[k] = arith.Below(degree)
		for from, to := range perm.image {
			lists[k][from-base] = to - base
		}
	}
	return lists, nil
}

// Doubts returns warnings of what else the cycles behind some Images may mean.
func (p *Parser) Doubts() (warnings []string) {
	if p.narrowBreak > 0 {
		warnings = append(warnings, p.Where(p.narrowBreak)+" was taken for a new permutation; if GAP wrapped one there, put ',' between permutations and square brackets around them all")
	}
	if p.unsorted && len(p.lengths) > 1 && slices.Min(p.lengths) == p.degree {
		warnings = append(warnings, "each tuple has all points, and was taken for a cycle; if they are lists of images, write them in square brackets")
	}
	return warnings
}

// points reads numbers up to a closing bracket, and returns them with their positions.
func (p *Parser) points(closer rune) (points, places []int, err error) {
	for !p.Accept(closer) {
		if err := p.Err(); err != nil {
			return nil, nil, err
		}
		p.Skip()
		at := p.Pos
		if p.calls > 0 && p.skipSize() {
			continue
		}
		digits := p.While(text.IsDigit)
		if digits == "" {
			return nil, nil, p.Unexpected(fmt.Sprintf("a point or %q", closer))
		}
		point, err := strconv.Atoi(digits)
		if err != nil || point > p.Limits.WordLength {
			return nil, nil, p.Fail(job.ErrLimit, at, fmt.Sprintf("point %s is above %d (Limits.WordLength)", naming.Quote(digits), p.Limits.WordLength))
		}
		// SymPy prints cycles without commas.
		if comma := p.AcceptOne(",;"); point == 0 && (comma || len(points) > 0) && p.calls == 0 && !p.AnyBase {
			return nil, nil, p.Invalid(at, `points in cycles count from 1, not 0; if these count from 0, write "permutations:" before them`)
		}
		p.FromZero = p.FromZero || point == 0
		points = append(points, point)
		places = append(places, at)
	}
	return points, places, nil
}

// cycle adds the cycle whose bracket was just opened.
func (p *Parser) cycle(perm *Permutation, closer rune) error {
	open := p.Pos
	points, places, err := p.points(closer)
	if err != nil {
		return err
	}
	if len(points) == 1 {
		// SymPy gives the size of a permutation as a fixed point.
		if points[0] > 9 && p.calls == 0 && !p.AnyBase && !p.FromZero && !zeroNext().MatchString(p.Head()) {
			return p.Invalid(open, fmt.Sprintf("(%d) is ambiguous: separate the points with commas or spaces, and leave out fixed points", points[0]))
		}
		perm.top = max(perm.top, points[0])
		return nil
	}
	p.lengths = append(p.lengths, len(points))
	p.unsorted = p.unsorted || len(points) > 2 && points[0] > slices.Min(points)
	for i, point := range points {
		if _, seen := perm.image[point]; seen {
			return p.Invalid(places[i], fmt.Sprintf("point %d occurs twice in one permutation, and the order of overlapping cycles is ambiguous; separate permutations with ','", point))
		}
		perm.image[point] = points[(i+1)%len(points)]
		perm.top, perm.last = max(perm.top, point), points[0]
	}
	return nil
}

// cycles adds the cycles that come next. Outside brackets, the end of a line may end them.
func (p *Parser) cycles(perm *Permutation) error {
	start := p.Pos
	for {
		end := p.Pos
		newline := p.Skip()
		if p.Peek() != '(' {
			p.Pos = end
			return nil
		}
		if newline && !p.Nested() {
			wrapped, err := p.isWrapped(perm, start, end)
			if !wrapped {
				p.Pos = end
				return err
			}
		}
		p.Next()
		if err := p.cycle(perm, ')'); err != nil {
			return err
		}
	}
}

// images reads the list of images whose bracket was just opened. It counts from 0 if it has a 0.
func (p *Parser) images(closer rune) (Permutation, error) {
	start := p.Pos
	list, _, err := p.points(closer)
	if err != nil {
		return Permutation{}, err
	}
	base, err := Base(list)
	if err != nil {
		return Permutation{}, p.Invalid(start, err.Error())
	}
	perm := Permutation{image: map[int]int{}, top: len(list) - 1 + base}
	for i, image := range list {
		perm.image[i+base] = image
	}
	return perm, nil
}

// Base returns the number from which a list of images counts, or says why it is no permutation.
func Base(list []int) (int, error) {
	base := 1
	for _, image := range list {
		base = min(base, max(image, 0))
	}
	seen := make([]bool, len(list))
	for _, image := range list {
		if image < base || image-base >= len(list) {
			return 0, fmt.Errorf("a list of %d images from %d cannot have %d", len(list), base, image)
		}
		if seen[image-base] {
			return 0, fmt.Errorf("a list of images has %d twice", image)
		}
		seen[image-base] = true
	}
	return base, nil
}
