package cif

import (
	"math"
	"strconv"

	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/read/text"
)

// cellKeys has the keys of the six parameters, in the order of innerspace.Cell.Parameters.
var cellKeys = []string{
	"_cell_length_a", "_cell_length_b", "_cell_length_c", "_cell_angle_alpha", "_cell_angle_beta", "_cell_angle_gamma",
}

// cell returns the parameters of the cell, or nil if the block states none. An angle whose tag is absent is 90°.
// A missing length is an error, and so is an angle whose tag is there without a value.
func (b *block) cell() (*innerspace.Cell, error) {
	first := b.get(cellKeys...)
	if first == nil {
		return nil, nil
	}
	c := &innerspace.Cell{Parameters: [6]float64{0, 0, 0, 90, 90, 90}}
	for i, key := range cellKeys {
		isAngle := i >= 3
		it := b.get(key)
		if it == nil && (!isAngle || b.hasTag[key]) {
			return nil, b.Invalid(first.tag.pos, "the cell lacks "+key)
		}
		if it == nil {
			continue
		}
		value, uncertainty, err := b.measurement(it)
		if err != nil {
			return nil, err
		}
		if !(value > 0) || isAngle && value >= 180 {
			return nil, b.refuse(it, "must be positive, and an angle below 180")
		}
		c.Parameters[i], c.Uncertainties[i] = value, uncertainty
		// Newer files may give the uncertainty a tag of its own.
		if apart := b.get(key+"_su", key+"_esd"); apart != nil && uncertainty == 0 {
			c.Uncertainties[i], _, _ = b.measurement(apart) // an uncertainty that is no number counts as 0
		}
	}
	if !(c.Lattice()[2][2] > 0) {
		return nil, b.Invalid(first.tag.pos, "no cell has these angles")
	}
	return c, nil
}

// measured matches a number such as 4.512e0(3). Its groups are the number, its decimals, its exponent and its
// uncertainty. Real files mistype the uncertainty, so what follows an opening bracket is ignored unless it is digits
// and a closing bracket.
var measured = text.Pattern(`^(\+?\d*(?:\.(\d*))?(?:[eE]([+-]?\d+))?)(?:\((?:(\d+)\)|\S*))?$`)

// measurement reads the value of an item as a number that is not negative, and its uncertainty, which the file gives in
// units of the last digit. For 4.512(3) it returns 4.512 and 0.003. Without brackets, the uncertainty is 0.
func (b *block) measurement(it *item) (value, uncertainty float64, err error) {
	written, err := b.single(it)
	if err != nil {
		return 0, 0, err
	}
	parts := measured().FindStringSubmatch(written)
	if parts != nil {
		value, err = strconv.ParseFloat(parts[1], 64)
	}
	if parts == nil || err != nil {
		return 0, 0, b.refuse(it, "must be one positive number, such as 4.512 or 4.512(3)")
	}
	// The pattern leaves only digits here, and a part that is missing gives zero.
	exponent, _ := strconv.ParseFloat(parts[3], 64)
	units, _ := strconv.ParseFloat(parts[4], 64)
	return value, units * math.Pow(10, exponent-float64(len(parts[2]))), nil
}
