package words

import (
	"fmt"
	"strconv"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/naming"
	"github.com/qgroup/qgroup/internal/read/text"
)

// ParseCycles reads permutations in cycle notation, separated by commas,
// semicolons or line breaks. Inside brackets, as in GAP's Group([ … ]), a line break separates nothing.
// It returns image lists of one length, counting from 0.
func ParseCycles(s *text.Scanner) ([][]int, error) {
	var closers []rune
	s.Skip()
	s.SkipAssignment()
	if s.Word("Group") {
		if err := s.Expect('('); err != nil {
			return nil, err
		}
		closers = append(closers, ')')
	}
	for _, pair := range []string{"[]", "{}", "<>"} {
		if s.Accept(rune(pair[0])) {
			closers = append(closers, rune(pair[1]))
			break
		}
	}
	var (
		images    []map[int]int
		degree    = 1
		commas    bool
		bareBreak = -1
	)
	for s.Skip(); s.Peek() == '(' || images == nil; s.Skip() {
		image := map[int]int{}
		for more := true; more; more = (!s.Skip() || closers != nil) && s.Peek() == '(' {
			top, err := readCycle(s, image)
			if err != nil {
				return nil, err
			}
			degree = max(degree, top)
		}
		images = append(images, image)
		if float64(degree)*float64(len(images)+1) > 16*float64(s.Limits.WordLength) || len(images) > s.Limits.WordLength/256 {
			return nil, s.Fail(job.ErrLimit, s.Pos, fmt.Sprintf("%d permutations of %d points are too many (Limits.WordLength)", len(images), degree))
		}
		if s.AcceptOne(",;") {
			commas = true
		} else if s.Peek() == '(' {
			bareBreak = s.Pos
		}
		s.While(func(r rune) bool { return r == ';' })
		s.Skip()
		s.SkipAssignment()
		if commas && bareBreak >= 0 {
			return nil, s.Invalid(bareBreak, "the line break before this cycle is ambiguous: put ',' before a new permutation, or keep one permutation on one line")
		}
	}
	for i := len(closers) - 1; i >= 0; i-- {
		if err := s.Expect(closers[i]); err != nil {
			return nil, err
		}
	}
	s.While(func(r rune) bool { return r == ';' })
	s.Skip()
	if s.Peek() != text.End {
		return nil, s.Unexpected("a cycle such as (1,2,3)")
	}
	gens := make([][]int, len(images))
	for k, image := range images {
		gens[k] = make([]int, degree)
		for i := range gens[k] {
			gens[k][i] = i
		}
		for from, to := range image {
			gens[k][from-1] = to - 1
		}
	}
	return gens, nil
}

// readCycle adds one cycle to image and returns its largest point.
func readCycle(s *text.Scanner, image map[int]int) (top int, err error) {
	if err := s.Expect('('); err != nil {
		return 0, err
	}
	open, first, previous := s.Pos, 0, 0
	for !s.Accept(')') {
		if err := s.Err(); err != nil {
			return 0, err
		}
		s.Skip()
		at := s.Pos
		digits := s.While(text.IsDigit)
		if digits == "" {
			return 0, s.Unexpected("a point or ')'")
		}
		point, err := strconv.Atoi(digits)
		switch _, seen := image[point]; {
		case err != nil || point > s.Limits.WordLength:
			return 0, s.Fail(job.ErrLimit, at, fmt.Sprintf("point %s is above %d (Limits.WordLength)", naming.Quote(digits), s.Limits.WordLength))
		case point == 0:
			return 0, s.Invalid(at, "points in cycles count from 1, not 0")
		case seen:
			return 0, s.Invalid(at, fmt.Sprintf("point %d occurs twice in one permutation, and the order of overlapping cycles is ambiguous; separate permutations with ','", point))
		case first == 0:
			first = point
		default:
			image[previous] = point
		}
		image[point] = first
		previous = point
		top = max(top, point)
		s.AcceptOne(",;")
	}
	if first == previous && first > 9 {
		return 0, s.Invalid(open, fmt.Sprintf("(%d) is ambiguous: separate the points with commas or spaces, and leave out fixed points", first))
	}
	return top, nil
}
