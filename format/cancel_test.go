package format_test

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// stuck is a reader and a writer that cancels a context, and then blocks until the test ends.
type stuck struct {
	t      *testing.T
	cancel func()
}

func (s stuck) Read(p []byte) (int, error) { return s.Write(p) }

func (s stuck) Write([]byte) (int, error) {
	s.cancel()
	<-s.t.Context().Done()
	return 0, io.ErrClosedPipe
}

func TestCancellationEndsABlockedCall(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	kit.WantError(t, kit.Failure(format.ReadGroup(stuck{t, cancel}, qgroup.WithContext(ctx))), context.Canceled)
	ctx, cancel = context.WithCancel(context.Background())
	kit.WantError(t, format.Write(stuck{t, cancel}, format.Text, format.Heading("x"), format.Cayley(lookup("S3"), qgroup.WithContext(ctx))), context.Canceled)
	ctx, cancel = context.WithDeadline(context.Background(), time.Time{})
	defer cancel()
	kit.WantError(t, format.Write(io.Discard, format.Text, format.Cayley(lookup("S3"), qgroup.WithContext(ctx))), context.DeadlineExceeded)
}

// ending is a reader of a text. It cancels a context when the text has been read to its end.
type ending struct {
	io.Reader
	cancel func()
}

func (e ending) Read(p []byte) (int, error) {
	n, err := e.Reader.Read(p)
	if err == io.EOF {
		e.cancel()
	}
	return n, err
}

// Each text has a syntax error at its end. A parser reports that error only if it ignores the cancelled context.
func TestCancellationEndsParsing(t *testing.T) {
	for _, text := range []string{"[[1, 2], [3, ?", "(1,2)(3,4)(5,?", "<a | a*a*a*a ?", "0 1\n1 ?\n2 3 4", `{"format": ?`} {
		ctx, cancel := context.WithCancel(context.Background())
		kit.WantError(t, kit.Failure(format.ReadGroup(ending{strings.NewReader(text), cancel}, qgroup.WithContext(ctx))), context.Canceled)
	}
}

func TestPanicLeavesNoFile(t *testing.T) {
	dir := t.TempDir()
	table := format.AllCG(lookup("S3"), qgroup.WithProgress(func(int, int) { panic(io.EOF) }))
	got := kit.Panic(func() { _ = format.WriteFile(filepath.Join(dir, "out"), format.Text, table) })
	if left := kit.Must(os.ReadDir(dir)); got != io.EOF || len(left) > 0 {
		t.Errorf("recovered %v, leaving %v", got, left)
	}
}
