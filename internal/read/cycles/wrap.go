package cycles

import (
	"strings"

	"github.com/qgroup/qgroup/internal/read/text"
)

// The lines that GAP has filled are from fullLine to screen characters long, unless its terminal is wider or narrower.
const fullLine, screen = 74, 80

// narrowest is the width of the narrowest screen that is worth a warning that GAP may have wrapped a line.
const narrowest = 30

// padded matches points that GAP has padded to one width, as in ( 1, 2,10).
var padded = text.Pattern(`[(,] \d,\d|\d,\d+, \d|\( \d+,`)

// isWrapped reports whether the cycles at the start of a line, where p stands, continue perm. That permutation was
// read from start to end, which is on an earlier line.
//
// A line can be a continuation only if it comes right below a full line, and has cycles that fit perm. It is one if
// there is also evidence of GAP's layout. If the full line merely looks like GAP's, commas between the permutations
// settle it, and without them it is an error. A line break that separates is noted in p.bareBreak.
func (p *Parser) isWrapped(perm *Permutation, start, end int) (bool, error) {
	before, next := lineAround(p.Source, end), lineAround(p.Source, p.Pos)
	// The evidence is that perm has been wrapped before, that the new line is indented, or that points are padded.
	evidence := strings.Contains(p.Source[start:end], "\n") || indent(next) > indent(before) ||
		padded().MatchString(before)
	firstCycle, _, _ := strings.Cut(strings.TrimSpace(next), ")")
	// The line is full if the next cycle would have reached its margin.
	full := len(before)+len(firstCycle) >= fullLine
	// Two long cycles on a line each are two permutations, unless the first just fills its line.
	likeGAPs := strings.Count(before, "(") > 1 || fullLine <= len(before) && len(before) <= screen
	switch {
	case !full || !evidence && !likeGAPs || strings.Count(p.Source[end:p.Pos], "\n") > 1 || !p.continues(perm):
		p.bareBreak = p.Pos
		if p.narrowBreak == 0 && evidence && len(before)+len(firstCycle) >= narrowest && p.continues(perm) {
			p.narrowBreak = p.Pos
		}
		return false, nil
	case evidence || p.commas || strings.HasSuffix(strings.TrimSpace(next), ","):
		return true, nil
	}
	return false, p.Invalid(p.Pos, "this line is ambiguous: "+
		"it may be a new permutation, or the rest of a wrapped one. "+
		"Put ',' between permutations, or square brackets around them all")
}

// continues reports whether the cycles that come next can be more of perm, as GAP would print it. GAP starts each
// cycle at its least point, and sorts the cycles by those. So the first must not start below the last cycle of perm,
// and none may have a point that perm moves. It consumes nothing.
func (p *Parser) continues(perm *Permutation) bool {
	ahead := NewParser(p.Ahead())
	ahead.AnyBase = true
	for first := true; ahead.Word("("); first = false {
		points, _, err := ahead.points(')')
		if err != nil || first && (len(points) < 2 || points[0] < perm.last) {
			return false
		}
		for _, point := range points {
			if _, seen := perm.image[point]; seen {
				return false
			}
		}
	}
	return true
}

// lineAround returns the line that holds a position, without its line break.
func lineAround(source string, pos int) string {
	line, _, _ := strings.Cut(source[strings.LastIndexByte(source[:pos], '\n')+1:], "\n")
	return line
}

func indent(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
