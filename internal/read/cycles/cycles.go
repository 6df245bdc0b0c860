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

// A Permutation is one permutation of a text. Its points are as they were written, and so may count from 0 or from 1.
type Permutation struct {
	Name  string      // the name that the text gives it, or ""
	Cited bool        // the text referred to it by its name, and did not write it out here
	image map[int]int // the image of each point that a cycle moves, or of every point of a list of images
	top   int         // the largest point that was mentioned, which may be fixed
	last  int         // the first point of the last cycle; see Parser.continues
}

// Equal reports whether both permutations record the same images of the same points. A list of images records its
// fixed points and cycles do not, so one permutation in those two spellings need not be Equal.
func (perm Permutation) Equal(other Permutation) bool { return maps.Equal(perm.image, other.image) }

// A Parser reads the permutations of one text, which all count from 0 or all from 1. It gathers evidence from all of
// them, for the base and for Doubts.
type Parser struct {
	*text.Scanner
	Known    map[string][]Permutation // what each name stands for; the caller fills it
	FromZero bool                     // the text has shown that its points count from 0
	AnyBase  bool                     // bare cycles may count from 0 too, and (12) is a fixed point

	calls     int  // the number of open calls such as Permutation(…) and PermutationGroup(…)
	size      int  // the size= of the innermost such call, or 0
	commas    bool // a comma or a semicolon has followed some statement
	bareBreak int  // the position after the last line break that alone separated two permutations, or 0
	count     int  // the permutations that were read or cited so far
	degree    int  // the length of the lists that Images last returned

	narrowBreak int   // the first bareBreak that GAP may have made on a narrow screen, or 0
	lengths     []int // the length of each cycle, other than fixed points
	unsorted    bool  // some cycle of three or more points does not start at its least point
}

// NewParser returns a parser that reads from s.
func NewParser(s *text.Scanner) *Parser {
	return &Parser{Scanner: s, Known: map[string][]Permutation{}}
}

// One reads a tidied text that is one permutation, such as (1,2,3), and returns its list of images, counting from 0.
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

// Images returns a list of images for each permutation: lists[k][x] is the image of the point x under perms[k]. The
// points count from 0, and each list reaches the largest point of all perms. It must be called after the whole text is
// read, since any permutation may show that the text counts from 0.
func (p *Parser) Images(perms []Permutation) ([][]int, error) {
	base, degree := 1, 1
	if p.FromZero {
		base = 0
	}
	for _, perm := range perms {
		degree = max(degree, perm.top+1-base)
	}
	if float64(degree)*float64(len(perms)+1) > 16*float64(p.Limits.WordLength) ||
		len(perms) > p.Limits.WordLength/256 {
		return nil, p.Fail(job.ErrLimit, p.Pos,
			fmt.Sprintf("%d permutations of %d points are too many (Limits.WordLength)", len(perms), degree))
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

// Doubts returns a warning for each other way in which the text may have been meant: a line break may be one that GAP
// made within a permutation, or tuples such as (2,3,1), (2,1,3) may be lists of images. Call it after Images.
func (p *Parser) Doubts() (warnings []string) {
	if p.narrowBreak > 0 {
		warnings = append(warnings, p.Where(p.narrowBreak)+" was taken for a new permutation; "+
			"if GAP wrapped one there, put ',' between permutations and square brackets around them all")
	}
	if p.unsorted && len(p.lengths) > 1 && slices.Min(p.lengths) == p.degree {
		warnings = append(warnings, "each tuple has all points, and was taken for a cycle; "+
			"if they are lists of images, write them in square brackets")
	}
	return warnings
}

// points reads the rest of a cycle or of a list of images, as in "1, 2, 3)" or "1 2 3)", with its closer.
// It returns the numbers, and in places the position of each.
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
			return nil, nil, p.Fail(job.ErrLimit, at,
				fmt.Sprintf("point %s is above %d (Limits.WordLength)", naming.Quote(digits), p.Limits.WordLength))
		}
		// In a bare cycle a 0 is taken for a slip, unless it comes first and has no comma, as SymPy prints (0 1 2).
		comma := p.AcceptOne(",;")
		if point == 0 && (comma || len(points) > 0) && p.calls == 0 && !p.AnyBase {
			return nil, nil, p.Invalid(at,
				`points in cycles count from 1, not 0; if these count from 0, write "permutations:" before them`)
		}
		p.FromZero = p.FromZero || point == 0
		points = append(points, point)
		places = append(places, at)
	}
	return points, places, nil
}

// cycle reads the rest of a cycle whose bracket was just opened, as in "1,2,3)", and adds it to perm.
// It refuses a point that perm moves already.
func (p *Parser) cycle(perm *Permutation, closer rune) error {
	open := p.Pos
	points, places, err := p.points(closer)
	if err != nil {
		return err
	}
	if len(points) == 1 {
		// A fixed point only raises the degree, which is how SymPy prints the size: (12)(0 1). Without a sign of SymPy,
		// (123) may be a cycle that lacks its commas.
		if points[0] > 9 && p.calls == 0 && !p.AnyBase && !p.FromZero && !zeroNext().MatchString(p.Head()) {
			return p.Invalid(open, fmt.Sprintf(
				"(%d) is ambiguous: separate the points with commas or spaces, and leave out fixed points", points[0]))
		}
		perm.top = max(perm.top, points[0])
		return nil
	}
	p.lengths = append(p.lengths, len(points))
	p.unsorted = p.unsorted || len(points) > 2 && points[0] > slices.Min(points)
	for i, point := range points {
		if _, seen := perm.image[point]; seen {
			return p.Invalid(places[i], fmt.Sprintf("point %d occurs twice in one permutation, "+
				"and the order of overlapping cycles is ambiguous; separate permutations with ','", point))
		}
		perm.image[point] = points[(i+1)%len(points)]
		perm.top, perm.last = max(perm.top, point), points[0]
	}
	return nil
}

// cycles reads cycles such as (1,2,3)(4,5), and adds them to perm. Outside brackets a line break ends them, unless
// isWrapped finds that the next line continues them.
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

// images reads the rest of a list of images whose bracket was just opened, as in "2, 3, 1]".
// The list counts from 0 if it has a 0.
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

// Base returns the number from which a list of images counts: 0 if it has a 0, and otherwise 1. If the list does not
// have each of base, …, base+len(list)−1 once, the error says why it is no permutation.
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
