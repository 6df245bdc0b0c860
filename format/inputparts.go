package format

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/core"
)

// checkParts reports a part of an Input that would not even give its name. The fields are exported, so a caller may
// have set them to nil or zero values.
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
