package testkit

import "regexp"

// ShellWords splits a command line of the manual or the help as a shell would. It knows only what those lines use:
// quotes around a whole argument.
func ShellWords(line string) (words []string) {
	for _, word := range regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`).FindAllString(line, -1) {
		if word[0] == '\'' || word[0] == '"' {
			word = word[1 : len(word)-1]
		}
		words = append(words, word)
	}
	return words
}
