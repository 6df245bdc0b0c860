package conformance

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	kit "github.com/qgroup/qgroup/internal/testkit"
)

// anchors returns the names by which a link can lead to the headings of a page, as GitHub forms them.
func anchors(page string) (names []string) {
	punctuation := regexp.MustCompile(`[^\pL\pN -]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(prose(page), -1) {
		name := punctuation.ReplaceAllString(strings.ToLower(heading[1]), "")
		names = append(names, strings.ReplaceAll(name, " ", "-"))
	}
	return names
}

// prose returns a page without its code blocks.
func prose(page string) string { return fence.ReplaceAllString(page, "") }

// links returns the targets of the links in a page, in their order.
func links(page string) (targets []string) {
	withoutCode := regexp.MustCompile("`[^`\n]*`").ReplaceAllString(prose(page), "")
	for _, link := range regexp.MustCompile(`\]\(([^)]+)\)`).FindAllStringSubmatch(withoutCode, -1) {
		targets = append(targets, link[1])
	}
	return targets
}

// leadsSomewhere reports whether the target of a link on the page at from is a file, and a heading if it names one.
func leadsSomewhere(from, target string) bool {
	file, anchor, _ := strings.Cut(target, "#")
	if file == "" {
		file = path.Base(from)
	}
	file = path.Join(path.Dir(from), file)
	if _, err := os.Stat(filepath.Join(kit.Root(), file)); err != nil {
		return false
	}
	return anchor == "" || slices.Contains(anchors(readText(file)), anchor)
}

func TestLinksInTheManualLeadSomewhere(t *testing.T) {
	for _, page := range manual() {
		for _, target := range links(readText(page)) {
			if !leadsSomewhere(page, target) {
				t.Errorf("%s: the link to %s is broken", page, target)
			}
		}
	}
	for _, broken := range []string{"docs/missing.md", "docs/guide.md#missing", "#missing"} {
		if leadsSomewhere("README.md", broken) {
			t.Errorf("the link to %s passes", broken)
		}
	}
}

func TestTheReadmeLinksToEveryPageAndFirstToTheTutorial(t *testing.T) {
	targets := links(readText("README.md"))
	if targets[0] != "docs/tutorial.md" {
		t.Errorf("the first link leads to %s", targets[0])
	}
	for _, page := range manual()[1:] {
		if !slices.Contains(targets, page) {
			t.Errorf("no link leads to %s", page)
		}
	}
}
