package format

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/core"
)

// checkParts returns ErrForeign if in is nil, if in.Magnetic points to a zero value, or if one of in.Reps is nil or
// zero. The fields are exported, so a caller may have set them so, and even printing such a part could panic.
func (in *Input) checkParts() error {
	if in == nil {
		return core.Foreign("the input")
	}
	if in.Magnetic != nil && bridge.Inside(in.Magnetic) == nil {
		return core.Foreign("the input's group with time reversal")
	}
	for i, r := range in.Reps {
		if bridge.Inside(r) == nil {
			return core.Foreign(fmt.Sprint("the input's representation ", i))
		}
	}
	return nil
}
