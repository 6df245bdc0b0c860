package groups

import (
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/read/text"
)

// file reads a group file, which has a group with the user's own representations:
//
//	name: my Z3
//	group: <a | a^3>
//	irrep w:
//	  a = E(3)
//
// The sections may have any order. The text above them is read first, then the group, and then the representations.
func (r *reader) file(s *text.Scanner) (*Reading, error) {
	start := s.Pos
	all, err := sections(s)
	if err != nil {
		return nil, err
	}
	// Each key but "irrep" and "rep" may occur only once.
	single := map[string]section{}
	for _, part := range all {
		if single[part.key].body != nil && part.key != "irrep" && part.key != "rep" {
			return nil, s.Invalid(part.start, fmt.Sprintf("a second %q", part.key+":"))
		}
		single[part.key] = part
	}
	if single["group"].body == nil {
		return nil, s.Invalid(start, `the file has no line that starts with "group:"`)
	}
	preamble, err := r.preamble(s.Part(start, all[0].start))
	if err != nil {
		return nil, err
	}
	if part := single["adapt"]; part.body != nil && strayConstant().MatchString(part.words()) {
		return nil, s.Invalid(part.start,
			`this section takes no constant; put it above the first section, or into the one that needs it`)
	}
	r.lastUses = sync.OnceValue(func() map[string]int { return lastUses(all) })
	reading, err := r.groupSection(single["group"])
	if err != nil {
		return nil, err
	}
	b := &bases{reader: r, Reading: reading, Job: s.Job, inGAP: gapSpelling().MatchString(single["group"].body.Rest())}
	if err := b.readAction(single["action"]); err != nil {
		return nil, err
	}
	if err := b.read(all); err != nil {
		return nil, withWarnings(err, reading.Warnings)
	}
	// Only now is it known which matrices of the preamble the sections have used.
	for _, it := range preamble.items {
		if it.value.Matrices != nil && !preamble.isHelper(it) {
			return nil, preamble.Invalid(it.at, "this matrix is never used; "+expectedKey+" before it")
		}
	}
	if name := single["name"]; name.body != nil {
		reading.Group.Title = name.words()
		if strings.Contains(reading.Group.Title, "\n") {
			return nil, s.Invalid(name.body.Pos, "a name is one line; after it, "+expectedKey)
		}
	}
	if part := single["adapt"]; part.body != nil {
		reading.Adapt = &Request{part.words(), s.Where(part.start), b.findElement}
	}
	return reading, nil
}

// lastUses returns, for the expr.Key of each name that a section "irrep" or "rep" uses, the position of the last such
// section.
func lastUses(all []section) map[string]int {
	last := map[string]int{}
	for _, part := range all {
		if part.key == "irrep" || part.key == "rep" {
			for name := range expr.Uses(text.Tidy(part.body)) {
				last[name] = part.start
			}
		}
	}
	return last
}

// withWarnings adds the warnings about a group, if there are any, to an error that they may explain.
func withWarnings(err error, warnings []string) error {
	if warnings == nil {
		return err
	}
	return fmt.Errorf("%w (%s)", err, strings.Join(warnings, "; "))
}

var (
	// strayKey matches a line that looks like a key, such as "grup:", or "action right" without its colon.
	strayKey = text.Pattern(`(?m)^\w+[ \t]*:(?:[^=]|$)|^action (?:left|right)\s*$`)
	// strayConstant matches a line that starts with a definition.
	strayConstant = text.Pattern(`(?m)^[\pL\w]+[ \t]*:?=`)
	// notTitle matches what prose does not have: an equals sign, a square bracket, or a line of numbers or cycles.
	notTitle = text.Pattern(`(?m)[=\[]|^[-\d(<][-\d\s,;.()]*$`)
)

// preamble reads the text above the first section, which may hold prose, and definitions such as "w = E(3)".
// The sections can use their names. It returns the script, which has no items if the text is only prose.
func (r *reader) preamble(raw *text.Scanner) (*script, error) {
	content := section{body: raw}.words()
	raw.Skip()
	if strayKey().MatchString(content) {
		return nil, raw.Invalid(raw.Pos, expectedKey)
	}
	s := r.newScript(raw, anyKind)
	if !notTitle().MatchString(content) {
		return s, nil
	}
	if err := s.run(); err != nil {
		return nil, err
	}
	for _, it := range s.items {
		if it.name == "" || it.whole {
			return nil, s.Invalid(it.at, expectedKey)
		}
	}
	r.inherit(s)
	return s, nil
}

// groupSection reads the section "group:". One line without the signs of a formula is a name of the catalog, and
// anything else is read as a group alone would be.
func (r *reader) groupSection(part section) (*Reading, error) {
	name := part.words()
	if IsText(name) || strings.Contains(name, "\n") || kindKey().MatchString(name) {
		return r.plain(part.body, true)
	}
	g, unknown := r.lookup(part.body.Job, name)
	if unknown == nil {
		return ByCatalog(name, g), nil
	}
	// An unknown name may still be generators, if it has a separator or LaTeX. But one letter or number is a mistyped
	// name here, and not the 1×1 matrix that it would be in a script.
	if errors.Is(unknown, job.ErrNotFound) && strings.ContainsAny(name, `,\ $`) {
		if reading, err := r.plain(part.body, true); err == nil {
			return reading, nil
		}
	}
	return nil, fmt.Errorf("%s: %w", part.body.Where(part.body.Pos), Unknown(name, unknown))
}
