package cif

import (
	"strings"

	"github.com/qgroup/qgroup/internal/read/text"
)

// This file cuts a CIF file into tokens. The grammars of CIF 1.1 and 2.0 agree on comments, keywords, tags and text
// fields. They differ in three things:
//
//   - In 1.1 a quote ends a string only before a blank, so that 'O'Neil' is one string. In 2.0 the first quote
//     ends it, and must stand before a blank or a delimiter. The rule of 1.1 with those delimiters serves both.
//   - 2.0 has strings in triple quotes, which may span lines.
//   - 2.0 has lists such as [1 [2 3]] and tables such as {'key':1}.
//
// A file is of version 2.0 if it starts by saying so. Many files that do not say so have lists and triple quotes
// all the same, and these are read where version 1.1 could hardly mean anything else.

// A kind says what a token is.
type kind uint8

const (
	plain        kind = iota // a number or a string, with or without quotes
	unknown                  // ? without quotes
	inapplicable             // . without quotes
	container                // a whole list or table, with all that is nested in it
	unclosed                 // a list or a table that lacks its closing bracket

	opening // an opening bracket; lexer.next hands out no brackets
	closing

	tagName   // a word that starts with _
	loopWord  // loop_
	dataWord  // data_ and a name, or the global_ of STAR, the format that CIF is based on
	saveWord  // save_ and a name, which opens a save frame, or save_ alone, which closes it
	stopWord  // STAR's stop_, which ends a loop
	endOfFile // the last token of every file
)

// A token is a value, a tag or a keyword. The text of a value is without its quotes or its outer brackets.
type token struct {
	kind kind
	text string
	pos  int // where the text starts in the source
}

// isValue reports whether t is a value. It relies on the kinds of values being listed first.
func (t token) isValue() bool { return t.kind <= unclosed }

// isStated reports whether a value says anything, which ? and . do not.
func (t token) isStated() bool { return t.kind != unknown && t.kind != inapplicable }

// A lexer hands out the tokens of a file.
type lexer struct {
	*text.Scanner
	isVersion2 bool
	count      int // the number of tokens so far, for polling the job
}

var (
	// version2 matches the comment with which a file of version 2.0 starts.
	version2 = text.Pattern(`^\s*#\\#CIF_2\.0\b`)
	// flatList matches a list on one line, without quotes or nesting. That is read as a list in version 1.1 too.
	flatList = text.Pattern(`^\[[^\[\]'"#\n]*\](\s|$)`)
	// tagLine matches a line that starts with a tag, loop_ or data_, which only CIF has.
	tagLine = text.Pattern(`(?im)^[ \t]*(loop_|data_|_[a-z])`)
)

// newLexer returns a lexer for a scanner that stands at the start of a file.
func newLexer(s *text.Scanner) *lexer {
	return &lexer{Scanner: s, isVersion2: version2().MatchString(s.Head())}
}

// next returns the next token. A list or a table is one token, however deeply it nests.
func (l *lexer) next() (token, error) {
	first, err := l.scan(false)
	if err != nil || first.kind != opening {
		return first, err
	}
	from := l.Pos
	for depth := 1; ; {
		before := l.Pos
		t, err := l.scan(true)
		switch {
		case err != nil:
			return t, err
		case t.kind == opening:
			depth++
		case t.kind == closing && depth == 1:
			return token{container, l.Source[from:t.pos], from}, nil
		case t.kind == closing:
			depth--
		case !t.isValue():
			// No list holds a tag or a keyword, so the bracket was never closed. Leave this token for the next call.
			l.Pos = before
			return token{unclosed, l.Source[from:before], from}, nil
		}
	}
}

// scan returns the next token, with each bracket as a token of its own. isNested says that the lexer is within a list
// or a table, where brackets also end words and strings.
func (l *lexer) scan(isNested bool) (token, error) {
	l.count++
	if err := l.Poll(l.count); err != nil {
		return token{}, err
	}
	// Skip blanks and comments.
	for l.While(text.IsBlank); l.Peek() == '#'; l.While(text.IsBlank) {
		l.Pos += end(l.Rest(), "\n")
	}
	switch rest := l.Rest(); {
	case rest == "":
		return l.take(endOfFile, 0, 0, 0), nil
	case rest[0] == ';' && (l.Pos == 0 || l.Source[l.Pos-1] == '\n'):
		return l.textField()
	case rest[0] == '\'' || rest[0] == '"':
		t, err := l.quoted(isNested)
		if isNested {
			l.Word(":") // a colon follows the key of a table
		}
		return t, err
	case l.isVersion2 && (rest[0] == '[' || rest[0] == '{'), rest[0] == '[' && flatList().MatchString(l.Head()):
		return l.take(opening, 0, 1, 0), nil
	case isNested && (rest[0] == ']' || rest[0] == '}' && l.isVersion2):
		return l.take(closing, 0, 1, 0), nil
	}
	return l.word(isNested), nil
}

// take consumes a token of kind k and returns it. The three numbers are the lengths in bytes of its opening delimiter,
// its text and its closing delimiter.
func (l *lexer) take(k kind, before, length, after int) token {
	from := l.Pos + before
	l.Pos = min(from+length+after, l.End)
	return token{k, l.Source[from : from+length], from}
}

// textField reads a value of several lines, which starts and ends with a semicolon at the start of a line.
// The closing semicolon may be missing only if no tag follows, so that the field is the last value of the file.
func (l *lexer) textField() (token, error) {
	body, _, isClosed := strings.Cut(l.Rest()[1:], "\n;")
	if !isClosed && tagLine().MatchString(body) {
		return token{}, l.Invalid(l.Pos,
			"this text field never ends; a line that starts with a semicolon must close it")
	}
	return l.take(plain, 1, len(body), 2), nil
}

// quoted reads a string in single, double or triple quotes. If single or double quotes are not closed, the string ends
// with its line.
func (l *lexer) quoted(isNested bool) (token, error) {
	rest := l.Rest()
	quote := rest[0]
	// In version 1.1, three quotes may also start an ordinary string. They count as triple quotes there only if they
	// are closed, and the line ends before the next quote.
	if triple := strings.Repeat(rest[:1], 3); strings.HasPrefix(rest, triple) {
		body, _, isClosed := strings.Cut(rest[3:], triple)
		spansLines := strings.Contains(body[:end(body, rest[:1])], "\n")
		if isClosed && (l.isVersion2 || spansLines) {
			return l.take(plain, 3, len(body), 3), nil
		}
		if l.isVersion2 {
			return token{}, l.Invalid(l.Pos, "these triple quotes are never closed")
		}
	}
	endsString := func(c byte) bool { return c <= ' ' || isNested && strings.IndexByte("]}:", c) >= 0 }
	for i := 1; i < len(rest); i++ {
		if rest[i] == '\n' {
			return l.take(plain, 1, i-1, 0), nil
		}
		if rest[i] == quote && (i+1 == len(rest) || endsString(rest[i+1])) {
			return l.take(plain, 1, i-1, 1), nil
		}
	}
	return l.take(plain, 1, len(rest)-1, 0), nil
}

// word reads a tag, a keyword or a value without quotes. Keywords may be in any case.
func (l *lexer) word(isNested bool) token {
	delimiters := "]"
	if l.isVersion2 {
		delimiters = "[]{}"
	}
	t := token{pos: l.Pos}
	isDelimiter := func(r rune) bool { return isNested && strings.ContainsRune(delimiters, r) }
	t.text = l.While(func(r rune) bool { return !text.IsBlank(r) && !isDelimiter(r) })
	switch word := strings.ToLower(t.text); {
	case word == "?":
		t.kind = unknown
	case word == ".":
		t.kind = inapplicable
	case word[0] == '_':
		t.kind = tagName
	case word == "loop_":
		t.kind = loopWord
	case word == "stop_":
		t.kind = stopWord
	case word == "global_", strings.HasPrefix(word, "data_"):
		t.kind = dataWord
	case strings.HasPrefix(word, "save_"):
		t.kind = saveWord
	}
	return t
}

// end returns the index of the first occurrence of mark in text, or the length of the text if there is none.
func end(text, mark string) int {
	before, _, _ := strings.Cut(text, mark)
	return len(before)
}
