package cli

import (
	"os"
	"runtime"
	"runtime/debug"
)

// limitGarbage keeps what writing leaves behind small beside a large result. The collector would let
// it grow as large as that result, though a matrix holds no pointers and costs a collection nothing.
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
