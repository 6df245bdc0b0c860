package groups

import (
	"fmt"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A section is a part of a group file, from a key such as "irrep 3:" up to the next key.
type section struct {
	key, argument string        // such as "irrep", in small letters, and "3"
	start         int           // the position of the line with the key
	body          *text.Scanner // the text after the colon, not tidied; nil for a section that the file lacks
}

const expectedKey = `expected "name:", "group:", "action:", "adapt:", "irrep LABEL:" or "rep LABEL:"`

var (
	// sectionKey matches a key with its colon. Its submatches are the word and the argument.
	sectionKey = text.Pattern(`^[ \t]*((?i)name|group|action|adapt|irrep|rep|representation)\b([^:]*):`)
	// mistypedKey matches a line that was probably meant as a key: it starts as "irep" does, or ends in a colon.
	mistypedKey = text.Pattern(`^[ \t]*((?i)ir+eps?\b|\pL[^#|=]*:\s*$)`)
	// contentHeading matches the lines of Octave and Sage that end in a colon too, but belong to the content.
	contentHeading = text.Pattern(`^[ \t]*(?:Columns? \d|Matrix group over )`)
)

// keyOf returns the key and the argument of the section that a line starts, and the number of bytes up to and with the
// colon. For any other line it returns the zero section and 0.
func keyOf(line string) (part section, length int) {
	match := sectionKey().FindStringSubmatch(line[:min(len(line), 400)])
	if match == nil {
		return section{}, 0
	}
	part = section{key: strings.ToLower(match[1]), argument: strings.TrimSpace(match[2])}
	if part.key == "representation" {
		part.key = "rep"
	}
	// A generator may be called rep, action or adapt, as in "action := (1,2)". Also, "rep" must have an argument, and
	// no other key but "irrep" may have one.
	value, _, _ := strings.Cut(line[len(match[0]):], "#")
	isVariable := part.key == "rep" && strings.HasPrefix(part.argument, "=") ||
		part.key == "action" && strings.ContainsAny(value, "=([{") ||
		part.key == "adapt" && strings.HasPrefix(value, "=")
	if isVariable || part.key != "irrep" && (part.key == "rep") == (part.argument == "") {
		return section{}, 0
	}
	return part, len(match[0])
}

// statesKind reports whether a line starts with the key of a kind, such as "matrices:".
func statesKind(line string) bool {
	return kindKey().MatchString(strings.TrimLeft(line[:min(len(line), 400)], " \t"))
}

// isFile reports whether a text is a group file. It is one if a line starts with "group:", or if one starts with the
// key of a kind and another with the key of a section.
func isFile(source string) bool {
	var hasKind, hasKey bool
	for line := range strings.Lines(source) {
		line = strings.TrimLeft(line, " \t")
		// A pattern on every line would take seconds on a large file. So look first for the initial of some key, in
		// either case, and for a colon.
		if line == "" || !strings.ContainsRune("gnairpmt", rune(line[0]|0x20)) ||
			!strings.Contains(line[:min(len(line), 400)], ":") {
			continue
		}
		part, length := keyOf(line)
		if part.key == "group" && !strings.HasPrefix(line[length:], "=") {
			return true
		}
		hasKind = hasKind || statesKind(line)
		hasKey = hasKey || part.key != "" && part.key != "group"
	}
	return hasKind && hasKey
}

// sections cuts the unread text of s into its sections, and consumes it. The text above the first key is in none.
// The key of a kind starts the section "group", and stays in its body. But right after another key, as in "rep 3:" with
// "permutations:" below it, it only states the kind of that section.
func sections(s *text.Scanner) (all []section, err error) {
	for line := range strings.Lines(s.Rest()) {
		head := line[:min(len(line), 400)]
		part, length := keyOf(line)
		switch {
		case statesKind(line):
			if all == nil || uncommented(s.Source[all[len(all)-1].body.Pos:s.Pos]) != "" {
				part.key = "group"
			}
		case part.key == "" && all != nil && mistypedKey().MatchString(head) && !contentHeading().MatchString(head):
			return nil, s.Invalid(s.Pos, expectedKey)
		}
		if part.key != "" {
			if all != nil {
				all[len(all)-1].body.End = s.Pos
			}
			part.start, part.body = s.Pos, s.Part(s.Pos+length, s.End)
			all = append(all, part)
		}
		s.Pos += len(line)
		if len(all) > 2*s.Limits.Classes+3 {
			return nil, s.Fail(job.ErrLimit, s.Pos, fmt.Sprintf(
				"more than %d irreps and as many other representations (Limits.Classes)", s.Limits.Classes))
		}
	}
	return all, nil
}

// uncommented returns a text without the comments that start with #, its empty lines, and the blanks around each line.
func uncommented(source string) string {
	var lines []string
	for line := range strings.Lines(source) {
		line, _, _ = strings.Cut(line, "#")
		line = strings.TrimSpace(line)
		if line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

// words returns the body of a section that is plain text, such as a name, without comments and outer blanks.
func (part section) words() string {
	body := part.body.Ahead()
	body.Skip()
	return uncommented(body.Rest())
}
