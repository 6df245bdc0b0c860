package groups

import (
	"errors"
	"fmt"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

var call = text.Pattern(`^[A-Za-z][\w.]{2,}\s*[(\[]`)

// byName tries the catalog on a statement that no grammar could read, for the given reason.
func (s *script) byName(it item, start int, reason error, unread bool) (item, bool, error) {
	s.Pos = start
	statement := s.Statement()
	name := strings.TrimSpace(uncommented(s.Written(start, s.Pos)))
	// Below a title, a name may as well be its last word.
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
		return it, false, fmt.Errorf("%w (%w)", s.Invalid(start, naming.Quote(statement)+" is not read, and no code is run"), unknown)
	}
	s.unknown = Unknown(name, unknown)
	return it, false, reason
}
