package format_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// encoded returns variants of a text with different byte-order marks, encodings and line ends.
func encoded(clean string) []string {
	windows := strings.ReplaceAll(clean, "\n", "\r\n")
	return []string{
		clean, "\ufeff" + clean, windows, strings.ReplaceAll(clean, "\n", "\r"), strings.TrimRight(clean, "\n"),
		inUTF16("\ufeff"+windows, binary.LittleEndian), inUTF16("\ufeff"+clean, binary.BigEndian), inUTF16(clean, binary.LittleEndian),
	}
}

// A dialect is one case of testdata/dialects.txt: a text, with the Summary that reading it must give, or with words
// that its error must contain.
type dialect struct {
	name, text, summary string
	refusal             []string
}

func dialects() (all []dialect) {
	for _, block := range strings.Split(string(kit.Must(os.ReadFile("testdata/dialects.txt"))), "\n== ")[1:] {
		lines := strings.SplitN(block+"\n", "\n", 3)
		d := dialect{name: lines[0], text: lines[2], summary: lines[1][len("=> "):]}
		if strings.HasPrefix(lines[1], "!!") {
			d.refusal = strings.Split(d.summary, "|")
		}
		all = append(all, d)
	}
	return all
}

func TestDialects(t *testing.T) {
	all := dialects()
	if len(all) < 80 {
		t.Fatalf("only %d cases", len(all))
	}
	for _, d := range all {
		for _, text := range encoded(d.text) {
			in, err := format.ReadInput(strings.NewReader(text))
			right := err == nil && in.Summary == d.summary || err != nil && d.refusal != nil
			for _, word := range d.refusal {
				right = right && strings.Contains(err.Error(), word)
			}
			if !right {
				t.Errorf("%s: got %v, %v; want %s", d.name, in, err, d.summary)
				break
			}
		}
	}
}

// A brought is one case of inputs.jsonl: a text as a user might paste it, with the order of the group that is meant.
type brought struct {
	Name, Text, Encoding, Refusal string
	Order                         int
}

func broughtTexts() (all []brought) {
	for decoder := json.NewDecoder(bytes.NewReader(kit.Data("inputs.jsonl"))); decoder.More(); {
		all = append(all, brought{})
		kit.Must(0, decoder.Decode(&all[len(all)-1]))
	}
	return all
}

func TestTextsAsPeopleBringThem(t *testing.T) {
	all := broughtTexts()
	if len(all) != 38 {
		t.Fatalf("%d texts", len(all))
	}
	for _, b := range all {
		texts := encoded(b.Text)
		if b.Encoding == "cp1252" {
			texts = append(texts, strings.NewReplacer("×", "\xd7", "²", "\xb2").Replace(b.Text))
		}
		for _, text := range texts {
			g, err := read(text)
			if err == nil && g.Order() != b.Order || err != nil && (b.Refusal == "" || !regexp.MustCompile(b.Refusal).MatchString(err.Error())) {
				t.Errorf("%s: %v, %v", b.Name, g, err)
				break
			}
		}
	}
}
