package text

import "strings"

var (
	// prompt matches the prompt before a command. Magma's lone > may also close a presentation, so it counts only if
	// something like a command follows. The match then includes that command's first character, and submatch 1 is ">".
	prompt = Pattern(`^[ \t]*(?:(?:gap>|sage:|julia>|>>>?|octave:\d+>|In ?\[\d+\]:=?)(?:[ \t]+|(?m:$))|` +
		`(>)[ \t]+[^\s;.#%$/])`)

	// continuationPrompt matches what starts a line but no new command: the "...", "....:" or ">" before a further
	// line of a command, or the "Out[1]=" before an answer.
	continuationPrompt = Pattern(`^[ \t]*(?:\.{3,4}:?|>|Out\[\d+\](?:[:=]|//MatrixForm=))[ \t]`)

	// preamble matches the words with which Sage starts to print a group. Only the order of a cyclotomic field, in
	// submatch 1, says anything that the generators after them do not.
	preamble = Pattern(`^[ \t]*(?:Finitely presented group[ \t]|Permutation Group with generators[ \t]|` +
		`Matrix group over (?:Rational Field|Integer Ring|(?:Universal )?Cyclotomic Field(?: of order (\d+))?[\w ]*?)` +
		` with \d+ generators:?)`)

	// remark matches a whole line that says nothing about the group: a heading that a program prints, a rule, a
	// Markdown fence, or a command that only loads a library or sets the format of numbers.
	remark = Pattern(`^[ \t]*(?:` + strings.Join([]string{
		`<(?:free|pc|permutation|matrix) group [^|\n]*>`,                                    // GAP
		`Free Group on generators \{.*\}`,                                                   // Sage
		`(?:Permutation|Symmetric) group .*acting on a set of .*`, `Order = \d+ = [\d^* ]+`, // Magma
		`MatrixGroup\(\d+, (?:Rational Field|Integer Ring|Cyclotomic Field[\w ]*)\).*`, // Magma
		`(?:Diagonal|Permutation) Matrix`, `\w+\(:,:,\d+\) =`, `\[\d+,\d+\] =`,         // Octave
		`(?:\d+×\d+(?:×\d+)?|\d+-element) (?:[A-Z][\w.]*\{.*\}|.* with eltype .*):`, `\[:, :, \d+\] =`, // Julia
		`-{3,}|={3,}|_{3,}|\*{3,}`, "```\\w*", // rules and fences
		`(?:from [\w.]+ )?import [\w.*, ]+`, `using \w+(?:, *\w+)*`, `format (?:long|short)\w*(?: \w)?;?`,
	}, "|") + `)[ \t]*(?m:$)`)
)

// dropRemarks consumes what a program put at the start of a line: a block comment, a prompt, Sage's preamble and a
// remark, in that order and each if it is there. It records where a prompt stood.
func (t *tidier) dropRemarks() {
	// Most lines of a large file are rows of numbers, which need none of the patterns.
	head := strings.TrimPrefix(strings.TrimLeft(t.Head(), " \t[("), "-")
	if head == "" || head[0] == '\n' || IsDigit(rune(head[0])) && !strings.ContainsAny(head, ":=") {
		return
	}
	start := t.Pos
	t.skipBlockComment()
	if match := t.Match(prompt()); match != nil {
		if match[1] != "" {
			// Give back what was matched after the lone >.
			t.Pos -= len(match[0]) - strings.IndexByte(match[0], '>') - len(">")
		}
		t.origin.prompts = append(t.origin.prompts, t.out.Len())
		t.dots = false
	} else if !strings.HasPrefix(strings.TrimLeft(t.Head(), " \t"), ">") {
		t.Match(continuationPrompt())
	}
	// Sage prints the root of unity of the field under whatever name it was given, so define the likely names.
	if match := t.Match(preamble()); match != nil && match[1] != "" {
		t.put("ω = E(" + match[1] + "); w = ω; z = ω;")
	}
	if match := t.Match(remark()); match != nil && strings.Contains(match[0], " Diagonal{") {
		t.dots = true
	}
	if t.Pos > start {
		t.put("")
	}
}
