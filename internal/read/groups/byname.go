package groups

import (
	"errors"
	"fmt"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

// call matches the start of a call whose name has three or more characters, such as "MathieuGroup(".
var call = text.Pattern(`^[A-Za-z][\w.]{2,}\s*[(\[]`)

// byName looks up a value that no grammar could read in the catalog, as for "A4" or "SmallGroup(48,30)". The value
// starts at the position start, and reason is the error of the grammar. If unread is true, the grammar failed at its
// very first character.
//
// The results are as for the method value: the item it, with the group filled in. If the catalog does not know the
// name, the error is reason, unless the value is an unknown call. That gets the error that no code is run.
func (s *script) byName(it item, start int, reason error, unread bool) (item, bool, error) {
	s.Pos = start
	statement := s.Statement()
	name := strings.TrimSpace(uncommented(s.Written(start, s.Pos)))
	// Below a title, a bare name could as well be the end of the title, so it is not looked up.
	if it.name == "" && s.titles != nil && !call().MatchString(statement) {
		return it, false, reason
	}
	if err := s.spend(costly); err != nil {
		return it, false, err
	}
	var unknown error
	it.group, unknown = s.lookup(s.Job, strings.TrimSuffix(name, "."))
	switch {
	case unknown == nil:
		s.claimed, it.written = true, name
		return it, true, nil
	case !errors.Is(unknown, job.ErrNotFound):
		s.claimed = true
		return it, false, fmt.Errorf("%s: %w", s.Where(start), unknown)
	case unread && call().MatchString(statement):
		s.claimed = true
		return it, false, fmt.Errorf("%w (%w)",
			s.Invalid(start, naming.Quote(statement)+" is not read, and no code is run"), unknown)
	}
	s.unknown = Unknown(name, unknown)
	return it, false, reason
}
