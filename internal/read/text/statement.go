package text

import "unicode"

// IsNamePart reports whether r can occur in a dotted identifier such as np.sqrt or F.1.
func IsNamePart(r rune) bool { return unicode.IsLetter(r) || IsDigit(r) || r == '_' || r == '.' }

// Name consumes and returns a name such as a, T', s₁, s_1 or s_{12}: a letter with the letters, digits, primes,
// subscripts and combining marks after it. It returns "" if no letter comes next.
func (s *Scanner) Name() string {
	if !unicode.IsLetter(s.Peek()) {
		return ""
	}
	start := s.Pos
	for {
		s.While(func(r rune) bool {
			return unicode.IsLetter(r) || IsDigit(r) || '₀' <= r && r <= '₉' ||
				r == '_' || r == '\'' || unicode.IsMark(r)
		})
		end := s.Pos
		if s.Source[end-1] != '_' || !s.Word("{") {
			break
		}
		s.While(func(r rune) bool { return unicode.IsLetter(r) || IsDigit(r) || r == '\'' })
		if !s.Word("}") {
			s.Pos = end
			break
		}
	}
	return s.Source[start:s.Pos]
}

// A Definition is the start of a statement that gives something a name, such as "a :=".
// The zero Definition stands for a statement without a name.
type Definition struct {
	Name string
	Sign string // "=", ":=" or ":"
}

// functionOf matches what follows the letter in ρ(S) or D^{(3)}(S), which papers write for the matrix of S.
// Its submatch is the S.
var functionOf = Pattern(`^(?:\^\{[^{}=]*\})?\(\s*(\pL[\pL\pN_{}']*)\s*\)`)

// Definition consumes "name =", "name :=" or "name:", and the blanks after it. In "ρ(S) =" the name is S.
// If no definition comes next, it consumes nothing and returns the zero Definition.
func (s *Scanner) Definition() Definition {
	start := s.Pos
	// The name is sought in the head only, since this is called again for each factor of a long product A.B.C.
	head := s.Part(start, start+len(s.Head()))
	name := head.Name()
	if name == "" {
		return Definition{}
	}
	name += head.While(IsNamePart)
	s.Pos = head.Pos
	if r := s.Peek(); r == '(' || r == '^' {
		if argument := s.Match(functionOf()); argument != nil {
			name = argument[1]
		}
	}
	var sign string
	for _, r := range ":=" {
		if s.Accept(r) {
			sign += string(r)
		}
	}
	if sign == "" {
		s.Pos = start
		return Definition{}
	}
	s.Skip()
	return Definition{name, sign}
}

// Defines reports whether a Definition comes next, after any blanks. It consumes nothing.
func (s *Scanner) Defines() bool {
	ahead := s.Ahead()
	ahead.Skip()
	return ahead.Definition().Name != ""
}

// Statement consumes and returns the text before the first semicolon or line break that is outside all brackets.
// It serves to pass over a statement that no grammar reads.
func (s *Scanner) Statement() string {
	depth := 0
	return s.While(func(r rune) bool {
		switch r {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		return depth > 0 || r != ';' && r != '\n'
	})
}
