package each_test

import (
	"errors"
	"slices"
	"strconv"
	"testing"

	"github.com/qgroup/qgroup/internal/num/each"
)

func TestValuesKeepTheOrderOfTheItems(t *testing.T) {
	texts := each.Map([]int{3, 1, 2}, strconv.Itoa)
	numbers, err := each.Try(texts, strconv.Atoi)
	if !slices.Equal(texts, []string{"3", "1", "2"}) || !slices.Equal(numbers, []int{3, 1, 2}) || err != nil {
		t.Errorf("got %q, and then %v and %v", texts, numbers, err)
	}
}

func TestTryEndsAtTheFirstError(t *testing.T) {
	numbers, err := each.Try([]string{"1", "x", "y"}, strconv.Atoi)
	var failure *strconv.NumError
	if !errors.As(err, &failure) || failure.Num != "x" || numbers != nil {
		t.Errorf("got %v and %v", numbers, err)
	}
}
