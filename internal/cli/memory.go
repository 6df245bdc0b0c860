package cli

import (
	"os"
	"runtime"
	"runtime/debug"
)

// limitGarbage makes the collector run after about every 32 MiB of garbage, if the live heap is 256 MiB or more and the
// user has not set GOGC. By default, the garbage from writing a large result could grow as large as that result.
// Frequent collections are cheap here, since a matrix holds no pointers to follow.
func limitGarbage() {
	const large, garbage = 256 << 20, 32 << 20
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	if memory.HeapAlloc < large || os.Getenv("GOGC") != "" {
		return
	}
	runtime.GC()
	runtime.ReadMemStats(&memory)
	if memory.HeapAlloc >= large {
		debug.SetGCPercent(int(max(100*garbage/memory.HeapAlloc, 1)))
	}
}
