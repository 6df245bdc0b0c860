//go:build unix

package cli

import (
	"errors"
	"os"
	"os/exec"
	ossignal "os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	kit "github.com/qgroup/qgroup/internal/testkit"
)

// TestMain lets the tests run this very binary as cgtable.
func TestMain(m *testing.M) {
	if os.Getenv("BE_CGTABLE") != "" {
		Main()
		return
	}
	os.Exit(m.Run())
}

func command(t *testing.T, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), kit.Must(os.Executable()), args...)
	cmd.Env = append(os.Environ(), "BE_CGTABLE=1")
	return cmd
}

func start(t *testing.T, cmd *exec.Cmd) {
	err := cmd.Start()
	if errors.Is(err, syscall.ENOEXEC) {
		t.Skip("this binary runs under an emulator")
	}
	kit.Must(0, err)
}

func TestStandardOutputKeepsWhatItHas(t *testing.T) {
	for _, flag := range []int{os.O_APPEND, 0} {
		log := kit.Must(os.OpenFile(filepath.Join(t.TempDir(), "log"), os.O_WRONLY|os.O_CREATE|flag, 0o644))
		defer log.Close()
		kit.Must(log.WriteString("first\n"))
		cmd := command(t, "S3", "2", "2", "-o", "/dev/stdout")
		cmd.Stdout = log
		start(t, cmd)
		kit.Must(0, cmd.Wait())
		kit.Must(log.WriteString("last\n"))
		if got := string(kit.Must(os.ReadFile(log.Name()))); got != "first\n"+kit.Must(cgtable("S3", "2", "2"))+"last\n" {
			t.Error(got)
		}
	}
}

func TestSignalsLeaveNoFile(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGTERM, syscall.SIGQUIT} {
		if signal == syscall.SIGHUP && ossignal.Ignored(signal) {
			continue
		}
		dir := t.TempDir()
		cmd := command(t, "-o", filepath.Join(dir, "out"), "S7")
		var stderr strings.Builder
		cmd.Stderr = &stderr
		start(t, cmd)
		for len(kit.Must(os.ReadDir(dir))) == 0 {
			time.Sleep(time.Millisecond)
		}
		for range 2 {
			_ = cmd.Process.Signal(signal) // the second may come too late
		}
		err := cmd.Wait()
		if left := kit.Must(os.ReadDir(dir)); cmd.ProcessState.ExitCode() != 1 || len(left) > 0 {
			t.Errorf("%v: %v, leaving %v\n%s", signal, err, left, stderr.String())
		}
	}
}

func TestSignalEndsAWriteThatIsStuck(t *testing.T) {
	cmd := command(t, "-show", "cayley", "S6")
	out := kit.Must(cmd.StdoutPipe())
	start(t, cmd)
	kit.Must(out.Read(make([]byte, 1)))
	kit.Must(0, cmd.Process.Signal(syscall.SIGTERM))
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 1 {
		t.Error(err)
	}
}
