package groups

import (
	"cmp"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/read/text"
)

var (
	// source matches the list of elements in "[ a, b ] ->", "Pcgs([ a, b ]) ->" or "[ a, b ],". Its submatches are the
	// elements and the sign after the list.
	source       = text.Pattern(`^\s*(?:Pcgs\(\s*)?\[([^\[\]]*)\](?:\s*\))?\s*(->|,)`)
	homomorphism = text.Pattern(`^GroupHomomorphismByImages(?:NC)?\(`)
)

// readSource consumes what stands before the images in a homomorphism of GAP, and returns the elements that have those
// images. If no homomorphism comes next, it consumes nothing and returns nil. GAP has two spellings:
//
//	[ a, b ] -> [ A, B ]
//	GroupHomomorphismByImages( G, H, [ a, b ], [ A, B ] )
//
// For the second, it also moves the end of the script before the last bracket, so that only the images are left.
func (b *bases) readSource(s *script) (elements []int, err error) {
	start := s.Pos
	called := s.Match(homomorphism()) != nil
	if called {
		end := strings.TrimRight(s.Rest(), "; \t\r\n")
		arguments := naming.Parts(end, ',')
		if len(arguments) != 4 || !strings.HasSuffix(end, ")") {
			return nil, s.Invalid(start,
				"expected two groups, the elements and their images, and nothing after the call")
		}
		s.End = s.Pos + len(end) - len(")")
		s.Pos += len(arguments[0] + "," + arguments[1] + ",")
	}
	match := source().FindStringSubmatch(s.Rest())
	switch {
	case called && match == nil:
		return nil, s.Unexpected("a list of elements")
	case !called && (match == nil || match[2] != "->"):
		return nil, nil
	}
	s.Pos += len(match[0])
	for _, name := range naming.Parts(match[1], ',') {
		x := b.element(strings.Join(strings.Fields(name), ""))
		if x < 0 || s.Err() != nil {
			return nil, cmp.Or(s.Err(), b.noElement(s, start, name))
		}
		elements = append(elements, x)
	}
	return elements, nil
}
