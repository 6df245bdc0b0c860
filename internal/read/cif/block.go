package cif

import (
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A block is a data block of a CIF file. Save frames, the sub-blocks from save_name to save_, are left out.
// It embeds the scanner of the whole file, with which it reports errors at their place.
type block struct {
	*text.Scanner
	items  []*item          // in the order of the file
	byKey  map[string]*item // the same items
	hasTag map[string]bool  // the keys of all tags, including those that state nothing and so are no item
}

func newBlock(s *text.Scanner) *block {
	return &block{Scanner: s, byKey: map[string]*item{}, hasTag: map[string]bool{}}
}

// A loop is a table: some tags, and then their values row by row. A tag with its value counts as a loop of one column.
// Most of a large file is in loops that are never read. So a loop keeps only where its values are, and [item.values]
// cuts them into tokens when they are first needed.
//
// Published files often break the grammar in an author's name or a title. So such a flaw does not fail the file.
// It is stored with the items that it touches, and code that uses an item's values must first check its flaw.
type loop struct {
	tags       []token
	isDeclared bool  // it starts with loop_; otherwise it has one value, unless the file forgot the quotes
	flaw       error // the error of grammar in the loop, or nil

	isStated   []bool // for each column, whether it has a value other than ? and .
	count      int    // the number of values in all columns
	last       token  // the last value, at which an incomplete row is reported
	start      int    // where the values start in the source
	isVersion2 bool
	source     string
	cut        []token // all values, row by row; nil until they are needed
}

// An item is a tag with its values, which are one column of a loop.
type item struct {
	tag    token  // as the file spells it
	key    string // the tag in lower case, and with _ for the dot of newer dictionaries
	loop   *loop
	column int
	flaw   error // the flaw of the loop, or that the tag comes again with other values, or nil
}

// values returns the item's column of its loop, from top to bottom.
func (it *item) values() (values []token) {
	p := it.loop
	if p.cut == nil {
		s := &text.Scanner{Job: job.Default(), Source: p.source, Pos: p.start, End: len(p.source)}
		l := lexer{Scanner: s, isVersion2: p.isVersion2}
		p.cut = make([]token, p.count)
		for i := range p.cut {
			p.cut[i], _ = l.next() // these tokens were read without error before, and this job cannot be cancelled
		}
	}
	for i := it.column; i < p.count; i += len(p.tags) {
		values = append(values, p.cut[i])
	}
	return values
}

// keyOf returns the key of a tag, under which its spellings _cell.length_a and _Cell_Length_A are the same.
func keyOf(tag token) string { return strings.ReplaceAll(strings.ToLower(tag.text), ".", "_") }

// blocks returns the data blocks of a file. Items before the first heading form a block too. A block without items is
// dropped, unless it is the last.
func blocks(s *text.Scanner) ([]*block, error) {
	l := newLexer(s)
	all, isInFrame := []*block{newBlock(s)}, false
	t, err := l.next()
	for err == nil && t.kind != endOfFile {
		switch t.kind {
		case loopWord, tagName:
			var p *loop
			p, t, err = l.loop(t)
			if err == nil && !isInFrame {
				all[len(all)-1].add(p)
			}
			continue
		case saveWord:
			isInFrame = len(t.text) > len("save_")
		case dataWord:
			if all[len(all)-1].items == nil {
				all = all[:len(all)-1]
			}
			all = append(all, newBlock(s))
			isInFrame = false
		}
		t, err = l.next()
	}
	return all, err
}

// loop reads a loop whose first token, loop_ or a tag, has been read. It takes all tags that follow, and then all
// values. It also returns the token after them, which it had to read.
func (l *lexer) loop(first token) (p *loop, t token, err error) {
	p = &loop{isDeclared: first.kind == loopWord, isVersion2: l.isVersion2, source: l.Source}
	t = first
	if p.isDeclared {
		t, err = l.next()
	}
	for ; err == nil && t.kind == tagName; t, err = l.next() {
		p.tags = append(p.tags, t)
		p.start = l.Pos
	}
	p.isStated = make([]bool, len(p.tags))
	for ; err == nil && t.isValue() && p.tags != nil; t, err = l.next() {
		if t.isStated() {
			p.isStated[p.count%len(p.tags)] = true
		}
		if t.kind == unclosed {
			p.flaw = l.Invalid(t.pos-1, "this bracket is never closed")
		}
		p.count++
		p.last = t
	}
	return p, t, err
}

// add makes an item of each column of a loop that has a value other than ? and a dot.
func (b *block) add(p *loop) {
	for _, tag := range p.tags {
		b.hasTag[keyOf(tag)] = true
	}
	if p.count == 0 {
		return
	}
	if !p.isDeclared && p.count == 1 {
		// Several tags in a row without loop_: the one value belongs to the last, and the others lack their values.
		p.tags, p.isStated = p.tags[len(p.tags)-1:], p.isStated[:1]
	}
	if p.flaw == nil && p.count%len(p.tags) != 0 {
		p.flaw = b.Invalid(p.last.pos, "the last row of this loop is not complete; a value with blanks needs quotes")
	}
	// In a flawed loop a value may belong to any column. So every column becomes an item, which reports the flaw if
	// used.
	isInDoubt := p.flaw != nil && slices.Contains(p.isStated, true)
	for column, tag := range p.tags {
		if p.isStated[column] || isInDoubt {
			b.put(&item{tag, keyOf(tag), p, column, p.flaw})
		}
	}
}

// put adds an item to the block. A key may come twice, as it does in files that have both spellings of a tag. Only the
// first item is kept, and it gets a flaw if the values of the two differ.
func (b *block) put(it *item) {
	isSame := func(v, w token) bool { return v.text == w.text }
	first := b.byKey[it.key]
	if first == nil {
		b.byKey[it.key] = it
		b.items = append(b.items, it)
	} else if first.flaw == nil && !slices.EqualFunc(first.values(), it.values(), isSame) {
		first.flaw = b.refuse(it, "stands here a second time, with other values; give one crystal at a time")
	}
}

// get tries the keys in turn, and returns the first item that the block has under one of them, or nil.
func (b *block) get(keys ...string) *item {
	for _, key := range keys {
		if it := b.byKey[key]; it != nil {
			return it
		}
	}
	return nil
}

// find returns the first item that passes a test, or nil.
func (b *block) find(test func(*item) bool) *item {
	if i := slices.IndexFunc(b.items, test); i >= 0 {
		return b.items[i]
	}
	return nil
}

// single returns the text of an item that should have one value, and the item's flaw. Several words that lack their
// quotes are joined with blanks, but several rows of a declared loop are an error.
func (b *block) single(it *item) (string, error) {
	if it.loop.isDeclared && len(it.values()) > 1 {
		return "", b.refuse(it, "has several values; give one crystal at a time")
	}
	var words []string
	for _, t := range it.values() {
		words = append(words, strings.Fields(t.text)...)
	}
	return strings.Join(words, " "), it.flaw
}

// refuse returns an error that points at the tag of an item. Its text is the tag followed by the message.
func (b *block) refuse(it *item, message string) error {
	return b.Invalid(it.tag.pos, it.tag.text+" "+message)
}
