package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	kit "github.com/qgroup/qgroup/internal/testkit"
)

func cgtable(args ...string) (string, error) {
	var out strings.Builder
	err := run(context.Background(), args, &out, io.Discard, nil)
	return out.String(), err
}

func TestCommandLines(t *testing.T) {
	for line, want := range map[string]string{
		"Q16 R5 R6": "-i/√2", "Q16": "R7 ⊗ R7 =", "A4 3 3 -format latex": `\omega`, "-4 -show=characters": "S4", "-decimal Q8 R5 R5": "0.707107",
		"A4 3 3 3 -only 1": "via 3", "Oh Eg": "√3/2", "-format dot Q8": "digraph", "-list": "Sigma(360x3)", "-show series,cayley S3": "(1,2,3)", "-- -3m": "Eu",
	} {
		if out, err := cgtable(strings.Fields(line)...); err != nil || !strings.Contains(out, want) {
			t.Errorf("%s: %v\n%s", line, err, out)
		}
	}
	for line, want := range map[string]string{
		"": "usage", "-nope Q8": "usage", "Q8 -o": "usage", "Q9": "multiple of 4", "Q8 R5 R6": "nearest", "-format pdf Q8": "latex", "-show x Q8": "-show",
		"-max-order 5 S3": "Limits.Order", "-show series Q8 R5 R5": "whole group",
	} {
		if _, err := cgtable(strings.Fields(line)...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", line, err)
		}
	}
}

func TestOutputNeverReplacesInput(t *testing.T) {
	path := filepath.Join(t.TempDir(), "group.txt")
	kit.Must(0, os.WriteFile(path, []byte("<a | a^2>"), 0o644))
	if _, err := cgtable("-o", path, path); err == nil || string(kit.Must(os.ReadFile(path))) != "<a | a^2>" {
		t.Error("the input is gone")
	}
	if out, err := cgtable("-o", path+".out", path); err != nil || out != "" || !strings.Contains(string(kit.Must(os.ReadFile(path+".out"))), "R2 ⊗ R2") {
		t.Error(err)
	}
}

func TestProgressWaitsASecond(t *testing.T) {
	var terminal strings.Builder
	p := &progress{terminal: &terminal}
	p.report(3, 10)
	p.draw(p.start.Add(900 * time.Millisecond))
	if terminal.Len() > 0 {
		t.Error("it came too early")
	}
	p.draw(p.start.Add(2 * time.Second))
	p.stop()
	if terminal.String() != "\r\x1b[Kcgtable: product 3 of 10, 2 s\r\x1b[K" {
		t.Errorf("%q", terminal.String())
	}
}
